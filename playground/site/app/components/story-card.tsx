import { stegaSplit, type EditAttributes } from '@inkpath/stega-encoder'
import type { Story } from '../../content.js'
import { Link } from './link.js'
import { Details, Picture } from './story-parts.js'

/** Cutting a string would cut off its mark, so the mark is set aside and put back. */
function truncate(text: string, length: number): string {
  const { cleaned, encoded } = stegaSplit(text)
  if (cleaned.length <= length) return text
  return `${cleaned.slice(0, length).replace(/[\s,.]+\S*$/, '')}…${encoded}`
}

export function StoryCard({ story, ...attributes }: { story: Story } & EditAttributes) {
  return (
    <article className="card" {...attributes}>
      <Link href={`/stories/${story.slug}`}>
        <Picture story={story} />
        <h3>{story.title}</h3>
      </Link>
      <p>{truncate(story.summary, 90)}</p>
      <Details story={story} />
    </article>
  )
}
