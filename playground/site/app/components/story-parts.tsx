import type { Story } from '../../content.js'
import { editField } from '../../edit-field.js'
import { useSite } from '../site-context.js'

/** The mark in `alt` makes the image editable. */
export function Picture({ story: { image } }: { story: Story }) {
  const { cmsOrigin } = useSite().data
  return <img src={cmsOrigin + image.src} alt={image.alt} width={1200} height={800} />
}

/** A choice, a number and a boolean: none can hold a mark, so each has an attribute. */
export function Details({ story }: { story: Story }) {
  const { data } = useSite()
  return (
    <p className="details">
      <span className="season" {...editField(data, story, 'season')}>
        {story.season}
      </span>
      <span>
        <span {...editField(data, story, 'minutes')}>{story.minutes}</span> min read
      </span>
      {story.featured && (
        <span className="badge" {...editField(data, story, 'featured')}>
          Editors’ choice
        </span>
      )}
    </p>
  )
}
