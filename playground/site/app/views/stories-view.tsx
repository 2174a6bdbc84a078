import { useLiveQuery } from '@inkpath/react'
import type { QueryResponse, Story } from '../../content.js'
import { liveEncoding } from '../../marks-switch.js'
import { Link } from '../components/link.js'
import { StoryCard } from '../components/story-card.js'
import { useSite } from '../site-context.js'

/**
 * Live queries: the server loads the first result, and inside the studio each one follows the
 * editor's typing and the draft or published switch, with no fetch from this page.
 */
export function StoriesView(initial: Record<'all' | 'featured', QueryResponse<Story[]>>) {
  const encoding = liveEncoding(useSite().data)
  const { data: stories } = useLiveQuery<Story[]>(
    'story',
    {},
    { initial: initial.all, ...encoding },
  )
  const { data: featured } = useLiveQuery<Story[]>(
    'story',
    { featured: true },
    { initial: initial.featured, ...encoding },
  )
  const minutes = stories.reduce((sum, story) => sum + story.minutes, 0)

  return (
    <>
      <header className="page-header">
        <h1>All stories</h1>
        <p>
          {stories.length} stories, {minutes} minutes of reading.
        </p>
      </header>
      <div className="sections">
        <div className="cards">
          {stories.map((story) => (
            <StoryCard key={story._id} story={story} />
          ))}
        </div>
        <section>
          <h2 className="rule">Editors’ choice</h2>
          <ol className="shortlist">
            {featured.map(({ _id, slug, title }) => (
              <li key={_id}>
                <Link href={`/stories/${slug}`}>{title}</Link>
              </li>
            ))}
          </ol>
        </section>
      </div>
    </>
  )
}
