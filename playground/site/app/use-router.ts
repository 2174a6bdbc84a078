import { useEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import type { PageData } from '../content.js'
import { pageTitle } from '../page-title.js'

export interface Router {
  navigate(url: string): void
  /** Reports the URL whenever a page is shown. Returns the function that stops it. */
  subscribe(listener: (url: string) => void): () => void
  /** Fetches the page's content again. */
  refresh(): Promise<void>
}

function createRouter(show: (data: PageData) => void): Router {
  const listeners = new Set<(url: string) => void>()
  let latest = 0
  /** Where a navigation is going. A refresh that overtakes it goes there too. */
  let destination: URL | undefined

  let loading = Promise.resolve()
  const refresh = () => (loading = load())

  async function load(): Promise<void> {
    const turn = ++latest
    const path = (destination ?? location).pathname
    const response = await fetch(`/api/page?${new URLSearchParams({ path })}`)
    const data: PageData | null = response.ok ? await response.json() : null
    // A refresh has succeeded only when the page shows it, or shows the one that overtook it.
    if (turn !== latest) return loading
    if (response.status >= 500) throw new Error(`The site answered ${response.status}.`)
    const arrival = destination
    destination = undefined
    if (!data) return arrival ? location.assign(arrival) : location.reload()

    if (arrival) history.pushState(null, '', arrival)
    document.title = pageTitle(data)
    flushSync(() => show(data))
    if (arrival) scrollTo(0, 0)
    for (const listener of listeners) listener(location.pathname + location.search)
  }

  return {
    navigate(url) {
      destination = new URL(url, location.href)
      refresh().catch(() => location.assign(url))
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    refresh,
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
