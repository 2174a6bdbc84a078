// A static page shows its last build. These tell what it lacks, and whether there is a newer one.

import { isRecord } from '@inkpath/stega-encoder/internal'
import { fetchPage, pageUrl } from '../page/fetch-page.js'
import { keyOf } from '../page/matching/text-keys.js'

/** Whether a list has gained, lost or moved an item, which live text cannot show. */
export function listsDiffer(built: unknown, saved: unknown): boolean {
  if (Array.isArray(built) && Array.isArray(saved)) {
    const nameOf = (item: unknown) => JSON.stringify(isRecord(item) ? (item._key ?? item) : item)
    const [before, after] = [built.map(nameOf), saved.map(nameOf)]
    const known = new Set(before)
    const hasMoved = (name: string, at: number) => name !== before[at] && known.has(name)
    if (built.length !== saved.length || after.some(hasMoved)) return true
    return built.some((item, at) => listsDiffer(item, saved[at]))
  }
  return (
    isRecord(built) &&
    isRecord(saved) &&
    Object.keys(built).some((key) => listsDiffer(built[key], saved[key]))
  )
}

/** Whether live text has brought an element from its built value to the saved one. */
export function showsSaved(element: Element, built: string, saved: string): boolean {
  const fold = keyOf(built) === keyOf(saved) ? (text: string) => text.trim() : keyOf
  const [before, after] = [fold(built), fold(saved)]
  const texts = [element.textContent, ...[...element.attributes].map(({ value }) => value)]
  return texts
    .map(fold)
    .some((text) => text.includes(after) && (!text.includes(before) || after.includes(before)))
}

export const printedSources = (page: Document) =>
  Array.from(page.querySelectorAll('script[data-edit-sources]'), (one) => one.textContent).join('')

/** Whether the server now has this page with other sources. A failure is no reason to reload. */
export async function isRebuilt(): Promise<boolean> {
  const answer = await fetchPage(pageUrl()).catch(() => undefined)
  const fresh = answer?.status === 200 && answer.responseXML
  return fresh ? printedSources(fresh) !== printedSources(document) : false
}
