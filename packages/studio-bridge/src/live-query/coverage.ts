import type { PreviewConnection } from '../preview/preview-connection.js'
import type { DocumentRef } from '../protocol/documents.js'
import type { Update } from '../protocol/messages.js'

/** The documents that one live query keeps up to date; `undefined` while it cannot. */
type Coverage = () => readonly DocumentRef[] | undefined

const coverages = /* @__PURE__ */ new WeakMap<PreviewConnection, Set<Coverage>>()

export function addCoverage(connection: PreviewConnection, coverage: Coverage): () => void {
  const all = coverages.get(connection) ?? new Set()
  coverages.set(connection, all.add(coverage))
  return () => void all.delete(coverage)
}

function workingQueries(connection: PreviewConnection) {
  return [...(coverages.get(connection) ?? [])].map((coverage) => coverage()).filter((is) => !!is)
}

/** Whether a live query renders this document, and so shows any change to it by itself. */
export function rendersLive(connection: PreviewConnection, id: string): boolean {
  return workingQueries(connection).some((documents) => documents.some((ref) => ref.id === id))
}

/** Whether live queries show this update, so that a page with these documents needs no refresh. */
export function coversUpdate(
  connection: PreviewConnection,
  { source, document }: Update,
  onPage: readonly DocumentRef[],
): boolean {
  const queries = workingQueries(connection)
  if (source === 'manual' || !queries.length) return false
  const ids = new Set(queries.flat().map(({ id }) => id))
  if (source !== 'perspective' && document && ids.has(document.id)) return true
  return onPage.every(({ id }) => ids.has(id))
}
