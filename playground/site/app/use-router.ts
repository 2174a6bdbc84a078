import { useEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import type { PageData } from '../content.js'
import { pageTitle } from '../page-title.js'

export interface Router {
  navigate(url: string): Promise<void>
  /** Reports the URL whenever a page is shown. Returns the function that stops it. */
  subscribe(listener: (url: string) => void): () => void
  /** Fetches the page's content again. */
  refresh(): Promise<void>
  /** What later fetches ask for. The server heeds it only in draft mode. */
  setPerspective(perspective: string): void
}

function createRouter(show: (data: PageData) => void): Router {
  const listeners = new Set<(url: string) => void>()
  let perspective = 'drafts'
  let latest = 0

  async function refresh() {
    const turn = ++latest
    const search = new URLSearchParams({ path: location.pathname, perspective })
    const response = await fetch(`/api/page?${search}`)
    const data: PageData | null = response.ok ? await response.json() : null
    if (turn !== latest) return
    if (!data) return location.reload()
    document.title = pageTitle(data)
    flushSync(() => show(data))
    for (const listener of listeners) listener(location.pathname + location.search)
  }

  return {
    refresh,
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    setPerspective: (next) => (perspective = next),
    async navigate(url) {
      history.pushState(null, '', url)
      await refresh().catch(() => location.reload())
      scrollTo(0, 0)
    },
  }
}

/** The least that stands in for a framework's router. */
export function useRouter(initial: PageData): { data: PageData; router: Router } {
  const [data, setData] = useState(initial)
  const [router] = useState(() => createRouter(setData))

  useEffect(() => {
    const onPop = () => router.refresh()
    addEventListener('popstate', onPop)
    return () => removeEventListener('popstate', onPop)
  }, [router])

  return { data, router }
}
