import type { Navigation } from '../protocol/messages.js'
import { urlPath } from '../protocol/origins.js'
import type { HistoryAdapter, PreviewConnection } from './preview-connection.js'

function browserHistory(page: Window): HistoryAdapter {
  return {
    subscribe(navigate) {
      const report = () => navigate({ type: 'replace', url: urlPath(page.location) })
      // Only the Navigation API hears a router's pushState.
      const { navigation } = page as { navigation?: EventTarget }
      const [target, type] = navigation ? [navigation, 'currententrychange'] : [page, 'popstate']
      target.addEventListener(type, report)
      return () => target.removeEventListener(type, report)
    },
    update({ type, url }) {
      if (type === 'pop') page.history.back()
      else page.location[type === 'push' ? 'assign' : 'replace'](url)
    },
  }
}

/** Keeps the page's route and the studio's address bar in step. */
export function syncNavigation(
  page: Window,
  connection: PreviewConnection,
  history = browserHistory(page),
) {
  const report = (navigation: Navigation) =>
    connection.send('navigate', { title: page.document.title, ...navigation })

  report({ type: 'replace', url: urlPath(page.location) })
  connection.signal.addEventListener('abort', history.subscribe(report))
  connection.on('navigate', (navigation) => {
    const target = new URL(navigation.url, page.location.href)
    if (target.origin !== page.location.origin || target.protocol !== page.location.protocol) {
      return console.warn(`Inkpath: the studio asked for ${target}, which is not on this site.`)
    }
    const url = urlPath(target)
    if (navigation.type === 'pop' || url !== urlPath(page.location)) {
      history.update({ ...navigation, url })
    }
  })
}

/** Whether this page came from a reload, and not from a link or the history. */
export function wasReloaded(page: Window) {
  const [load] = page.performance.getEntriesByType('navigation')
  return (load as PerformanceNavigationTiming | undefined)?.type === 'reload'
}
