import { createListeners } from '@inkpath/stega-encoder/internal'
import type { HistoryAdapter, Navigation, Update } from '@inkpath/studio-bridge'

/** What a framework's binding supplies. It also calls `update` on its session after navigating. */
export interface Router {
  /** `url` is a path from the origin, so it includes the site's base path. */
  navigate(url: string, type: 'push' | 'replace'): unknown
  /** Settles once the fresh content is on the page. `false` asks for a reload. */
  refresh(update: Update): Promise<unknown>
}

const currentUrl = () => location.pathname + location.search + location.hash

/** `report` tells the studio of the page's URL, if that has changed. */
export function routerHistory(router: Pick<Router, 'navigate'>) {
  const listeners = createListeners<Navigation>()
  let reported: string | undefined

  function report() {
    if (reported === currentUrl()) return
    reported = currentUrl()
    listeners.notify({ type: 'push', url: reported })
  }

  const history: HistoryAdapter = {
    subscribe(navigate) {
      // Not sooner, since a server renders the component that makes this.
      reported = currentUrl()
      const stop = listeners.add(navigate)
      // A plain anchor link may go past the router.
      addEventListener('hashchange', report)
      return () => {
        stop()
        removeEventListener('hashchange', report)
      }
    },
    update: ({ type, url }) =>
      type === 'pop' ? window.history.back() : router.navigate(url, type),
  }
  return { history, report }
}

/** For a URL that the router does not serve. */
export const loadPage: Router['navigate'] = (url, type) =>
  location[type === 'push' ? 'assign' : 'replace'](url)
