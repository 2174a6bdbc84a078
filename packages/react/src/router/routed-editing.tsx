import { loadPage, routerHistory } from '@inkpath/overlay/session/internal'
import { useEffect, useState } from 'react'
import { useLatest } from '../latest-props.js'
import type { VisualEditingProps } from '../props.js'
import { VisualEditing } from '../visual-editing.js'
import { pathWithin } from './path-within.js'

/** What a framework's binding supplies. The binding renders again whenever the route changes. */
export interface Router {
  basePath(): string
  /** `path` is within the base path. */
  navigate(path: string, type: 'push' | 'replace'): void
  /** Settles once the fresh content is on the page. */
  refresh(): Promise<unknown>
}

const createRouterHistory = (router: () => Router) =>
  routerHistory({
    navigate(url, type) {
      const path = pathWithin(router().basePath(), url)
      if (path) router().navigate(path, type)
      else loadPage(url, type)
    },
  })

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
