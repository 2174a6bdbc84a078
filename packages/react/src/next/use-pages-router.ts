import { useRouter } from 'next/compat/router.js'
import type { Router } from '../router/routed-editing.js'

/** `undefined` under the App Router. */
export function usePagesRouter(): Router | undefined {
  const router = useRouter()
  if (!router) return undefined
  const stay = (path: string) => router.replace(path, undefined, { scroll: false })

  return {
    basePath: () => router.basePath,
    // The studio's URL names its locale, so the current one must not be added.
    navigate: (path, type) => void router[type](path, undefined, { locale: false }),
    async refresh() {
      const { asPath } = router
      const [path = asPath] = asPath.split('#')
      // To or from a URL with a hash the router fetches nothing, so the hash is set aside. A step
      // gives false when the editor has gone elsewhere.
      for (const step of path === asPath ? [path] : [path, path, asPath]) {
        if (!(await stay(step))) return
      }
    },
  }
}
