import { useState, type ReactNode } from 'react'

export function Likes({ title, children }: { title: string; children: ReactNode }) {
  const [likes, setLikes] = useState(0)
  return (
    <aside data-title={title}>
      <button onClick={() => setLikes(likes + 1)}>Likes: {likes}</button>
      {children}
    </aside>
  )
}
