import { Sources, useLiveQuery } from '@inkpath/react'
import type { ReactNode } from 'react'
import type { PageData, Settings, View } from '../content.js'
import { liveEncoding, marksSwitch } from '../marks-switch.js'
import { menu } from '../menu.js'
import { Link } from './components/link.js'
import { SiteContext } from './site-context.js'
import { useRouter } from './use-router.js'
import { PageView } from './views/page-view.js'
import { StoriesView } from './views/stories-view.js'
import { StoryView } from './views/story-view.js'

function Content({ view }: { view: View }) {
  switch (view.name) {
    case 'page':
      return <PageView page={view.page} />
    case 'story':
      return <StoryView story={view.story} />
    case 'stories':
      return <StoriesView all={view.all} featured={view.featured} />
    case 'missing':
      return (
        <header className="page-header">
          <h1>Washed away</h1>
          <p>There is no page at this address.</p>
        </header>
      )
  }
}

export function App({ initial, children }: { initial: PageData; children?: ReactNode }) {
  const site = useRouter(initial)
  const { view, path } = site.data
  const [settings] = useLiveQuery<[Settings]>(
    'settings',
    {},
    { initial: site.data.settings, ...liveEncoding(site.data) },
  ).data
  const toggle = marksSwitch(site.data)
  return (
    <SiteContext value={site}>
      <header className="masthead">
        <Link className="brand" href="/">
          {settings.title}
        </Link>
        <nav>
          {menu.map((item) => (
            <Link key={item.path} href={item.path} aria-current={item.path === path && 'page'}>
              {item.title}
            </Link>
          ))}
        </nav>
      </header>
      <main key={path}>
        <Content view={view} />
      </main>
      <footer className="colophon">
        <p>{settings.footer}</p>
        <p>{settings.edition}</p>
        {toggle && (
          <p>
            <a href={toggle.href}>{toggle.title}</a>
          </p>
        )}
      </footer>
      <Sources value={site.data.sources} />
      {children}
    </SiteContext>
  )
}
