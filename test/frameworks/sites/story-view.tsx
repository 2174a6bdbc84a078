'use client'

import { useState, type ReactNode } from 'react'
import type { Story } from './cms'

/** A page long enough to scroll, with client state. `children` are the framework's links. */
export function StoryView({ story, children }: { story: Story; children: ReactNode }) {
  const [likes, setLikes] = useState(0)
  return (
    <main style={{ padding: '240px 40px 200vh' }}>
      <h1>{story.title}</h1>
      <p>{story.summary}</p>
      <button onClick={() => setLikes(likes + 1)}>Likes: {likes}</button>
      {/* Unmarked, so that only a render by the framework can change it. */}
      <output data-title={story.title.replace(/\p{Cf}/gu, '')} />
      <nav style={{ marginTop: 40 }}>{children}</nav>
    </main>
  )
}
