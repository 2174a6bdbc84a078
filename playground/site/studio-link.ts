import { nodeOf, type EditInfo } from '@inkpath/stega-encoder'

/** Where a click leads when the page is open in a tab of its own: to the studio, at that field. */
export function studioLink(studioOrigin: string, info: EditInfo): string | undefined {
  const node = nodeOf(info)
  if (!node) return undefined
  const query = new URLSearchParams({ preview: location.pathname, id: node.id, path: node.path })
  return `${studioOrigin}/?${query}`
}
