import { usePathname, useRouter, useSearchParams } from 'next/navigation.js'
import { useEffect, useRef, useTransition } from 'react'
import type { Router } from '../router/routed-editing.js'

const withoutLastSlash = (path: string) => path.replace(/\/$/, '')

export function useAppRouter(): Router {
  const router = useRouter()
  // Renders again when only the query or the hash changes.
  useSearchParams()

  // The App Router does not tell its base path, but leaves it out of the pathname.
  const pathname = usePathname()
  const basePath = useRef('')
  useEffect(() => {
    const [whole, own] = [withoutLastSlash(location.pathname), withoutLastSlash(pathname ?? '')]
    if (whole.endsWith(own)) basePath.current = whole.slice(0, whole.length - own.length)
  }, [pathname])

  // `router.refresh` returns nothing; the end of its transition says that it is done.
  const [pending, startTransition] = useTransition()
  const onRefreshed = useRef<() => void>(undefined)
  useEffect(() => {
    if (!pending) onRefreshed.current?.()
  }, [pending])

  return {
    basePath: () => basePath.current,
    navigate: (path, type) => router[type](path),
    refresh: () =>
      new Promise<void>((resolve) => {
        onRefreshed.current = resolve
        startTransition(() => router.refresh())
      }),
  }
}
