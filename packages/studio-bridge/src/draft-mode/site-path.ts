import { pathOf } from '../protocol/path-of.js'

/**
 * Reduces a URL, path or slug to a path that no browser reads as another site. Any origin in it is
 * dropped, not compared: behind a proxy the server does not know its public one.
 */
export function sitePath(target: string | null | undefined): string {
  try {
    const url = new URL(target ?? '', 'http://site.invalid')
    return /^https?:$/.test(url.protocol) ? pathOf(url) : '/'
  } catch {
    return '/'
  }
}
