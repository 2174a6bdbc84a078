import type { EditAttributes, PathSegment } from '@inkpath/stega-encoder'
import type { Section } from '../../content.js'
import { Link } from './link.js'
import { StoryCard } from './story-card.js'
import { Details, Picture } from './story-parts.js'

interface Props {
  section: Section
  /** Attributes for a path within the section. */
  edit(...path: PathSegment[]): EditAttributes
}

export function SectionContent({ section, edit }: Props) {
  switch (section._type) {
    case 'feature': {
      const story = section.story.document
      return (
        <section className="feature" {...edit()}>
          <Picture story={story} />
          <div>
            <p className="kicker">{section.kicker}</p>
            <h2>{story.title}</h2>
            <p>{story.summary}</p>
            <Details story={story} />
            <Link className="more" href={`/stories/${story.slug}`} data-edit-ignore>
              Read the story
            </Link>
          </div>
        </section>
      )
    }
    case 'storyGrid':
      return (
        <section {...edit()}>
          <h2 className="rule">{section.heading}</h2>
          <div className="cards">
            {section.picks.map(({ _key, story }) => (
              <StoryCard key={_key} story={story.document} {...edit('picks', { _key })} />
            ))}
          </div>
        </section>
      )
    case 'quote':
      return (
        <figure className="quote" {...edit()}>
          <blockquote>{section.text}</blockquote>
          <figcaption>{section.source}</figcaption>
        </figure>
      )
    case 'figures':
      return (
        <section {...edit()}>
          <h2 className="rule">{section.heading}</h2>
          <dl className="figures">
            {section.items.map(({ _key, label, value }) => (
              <div key={_key} {...edit('items', { _key })}>
                <dt>{label}</dt>
                <dd {...edit('items', { _key }, 'value')}>{value.toLocaleString('en')}</dd>
              </div>
            ))}
          </dl>
        </section>
      )
    case 'banner':
      return (
        <section
          className="banner"
          style={{ backgroundColor: section.colour, borderRadius: section.radius }}
          {...edit()}
        >
          <h2>{section.heading}</h2>
          <p>{section.text}</p>
        </section>
      )
    case 'note':
      return (
        <section className="note" {...edit()}>
          <h2>{section.heading}</h2>
          <p>{section.text}</p>
        </section>
      )
  }
}
