import { useRouter } from 'next/compat/router.js'
import { useEffect, useRef } from 'react'
import { pathWithin } from '../router/path-within.js'
import type { Router } from '../router/routed-editing.js'

type RouterEvents = NonNullable<ReturnType<typeof useRouter>>['events']

const MAX_TRIES = 3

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

  /** Tells whether the router arrived. */
  const fetchAgain = async () => {
    const path = pathWithin(router.basePath, location.pathname + location.search) ?? '/'
    // To or from a URL with a hash the router fetches nothing, so the hash is set aside.
    for (const step of location.hash ? [path, path, path + location.hash] : [path]) {
      if (!(await router.replace(step, undefined, { locale, scroll: false }))) return false
    }
    return true
  }

  return {
    basePath: () => router.basePath,
    navigate: (path, type) => void router[type](path, undefined, { locale }),
    async refresh() {
      // A navigation that overtakes a refresh may be a shallow one, which fetches nothing.
      for (let tries = 0; tries < MAX_TRIES; tries++) {
        // A refresh is itself a navigation, and would cancel the editor's.
        while (navigation.current) await navigation.current
        if (await fetchAgain()) return
      }
      throw new Error('The router cancelled the refresh.')
    },
  }
}
