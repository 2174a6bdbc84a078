/** `url` as a router under `basePath` names it, or `undefined` when it lies outside. */
export function pathWithin(basePath: string, url: string): string | undefined {
  const base = basePath.replace(/\/$/, '')
  const rest = url.slice(base.length)
  // Two leading slashes would name another host.
  if (!url.startsWith(base) || !/^($|[?#]|\/(?!\/))/.test(rest)) return undefined
  return rest.startsWith('/') ? rest : `/${rest}`
}
