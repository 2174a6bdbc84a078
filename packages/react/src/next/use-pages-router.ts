import { useRouter } from 'next/compat/router.js'
import { useEffect, useRef } from 'react'
import { pathWithin } from '../router/path-within.js'
import type { Router } from '../router/routed-editing.js'

type RouterEvents = NonNullable<ReturnType<typeof useRouter>>['events']

/** Holds a promise while the router is on its way to a page. */
function useNavigation(events: RouterEvents | undefined) {
  const navigation = useRef<Promise<void>>(undefined)
  useEffect(() => {
    let resolve: (() => void) | undefined
    const start = () => {
      navigation.current ??= new Promise((settle) => (resolve = settle))
    }
    const end = () => {
      navigation.current = undefined
      resolve?.()
    }
    const listen = (method: 'on' | 'off') => {
      events?.[method]('routeChangeStart', start)
      events?.[method]('routeChangeComplete', end)
      events?.[method]('routeChangeError', end)
    }
    listen('on')
    return () => listen('off')
  }, [events])
  return navigation
}

/** `undefined` under the App Router. */
export function usePagesRouter(): Router | undefined {
  const router = useRouter()
  const navigation = useNavigation(router?.events)
  if (!router) return undefined
  // A path taken from a whole URL names its locale, so the current one must not be added.
  const locale = false

  return {
    basePath: () => router.basePath,
    navigate: (path, type) => void router[type](path, undefined, { locale }),
    async refresh() {
      // A refresh is itself a navigation, and would cancel the editor's.
      while (navigation.current) await navigation.current
      const path = pathWithin(router.basePath, location.pathname + location.search) ?? '/'
      // To or from a URL with a hash the router fetches nothing, so the hash is set aside.
      for (const step of location.hash ? [path, path, path + location.hash] : [path]) {
        const arrived = await router.replace(step, undefined, { locale, scroll: false })
        if (!arrived) return
      }
    },
  }
}
