import type { Story } from '../../content.js'
import { editField } from '../../edit-field.js'
import { RichText } from '../components/rich-text.js'
import { Details, Picture } from '../components/story-parts.js'
import { useSite } from '../site-context.js'

export function StoryView({ story }: { story: Story }) {
  const { data } = useSite()
  const desk = story.desk.document
  return (
    <article className="story">
      <header className="page-header">
        <h1>{story.title}</h1>
        <p>{story.summary}</p>
        <Details story={story} />
      </header>
      <Picture story={story} />
      <div className="prose">
        <RichText blocks={story.body} />
        {/* The box opens the story's reference; the words in it open the desk that it refers to. */}
        <aside className="byline" {...editField(data, story, 'desk')}>
          <b>{desk.title}</b>
          <p>{desk.bio}</p>
        </aside>
      </div>
    </article>
  )
}
