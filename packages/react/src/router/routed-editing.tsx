import type { HistoryAdapter, Navigation } from '@inkpath/studio-bridge'
import { useEffect, useState } from 'react'
import { useLatest } from '../use-latest.js'
import { VisualEditing, type VisualEditingProps } from '../visual-editing.js'
import { pathWithin } from './path-within.js'

/** What a framework's binding supplies. The binding renders again whenever the route changes. */
export interface Router {
  basePath(): string
  /** `path` is within the base path. */
  navigate(path: string, type: 'push' | 'replace'): void
  /** Settles once the fresh content is on the page. */
  refresh(): Promise<unknown>
}

const currentUrl = () => location.pathname + location.search + location.hash

function createRouterHistory(router: () => Router) {
  const listeners = new Set<(navigation: Navigation) => void>()
  let reported: string | undefined

  function report() {
    if (reported === currentUrl()) return
    reported = currentUrl()
    for (const listener of listeners) listener({ type: 'push', url: reported })
  }

  const history: HistoryAdapter = {
    subscribe(listener) {
      listeners.add(listener)
      // A plain anchor link goes past the router.
      addEventListener('hashchange', report)
      return () => {
        listeners.delete(listener)
        if (!listeners.size) removeEventListener('hashchange', report)
      }
    },
    update({ type, url }) {
      if (type === 'pop') return window.history.back()
      const path = pathWithin(router().basePath(), url)
      if (path) router().navigate(path, type)
      else location[type === 'push' ? 'assign' : 'replace'](url)
    },
  }
  return { history, report }
}

/** `VisualEditing` with a router's navigation and refresh as its defaults. */
export function RoutedEditing({ router, ...props }: VisualEditingProps & { router: Router }) {
  const latest = useLatest(router)
  const [{ history, report }] = useState(() => createRouterHistory(() => latest.current))
  useEffect(report)

  const refresh: VisualEditingProps['refresh'] = async (update) => {
    const handled = props.refresh && (await props.refresh(update)) !== false
    if (!handled && !update.live) await latest.current.refresh()
  }

  return <VisualEditing {...props} history={props.history ?? history} refresh={refresh} />
}
