/**
 * Reduces a URL, path or slug to a path that no browser reads as another site. Any origin in it is
 * dropped, not compared: behind a proxy the server does not know its public one.
 */
export function sitePath(target: string | null | undefined): string {
  try {
    const { protocol, pathname, search, hash } = new URL(target ?? '', 'http://site.invalid')
    if (protocol !== 'http:' && protocol !== 'https:') return '/'
    // `/.//host` parses to the path `//host`, which as a Location names a host.
    return pathname.replace(/^\/+/, '/') + search + hash
  } catch {
    return '/'
  }
}
