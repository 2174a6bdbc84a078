import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import type { DocumentRef } from '../protocol/documents.js'
import { valueAt } from './patches/value-at.js'
import type { DocumentStore } from './store/document-store.js'
import { linkOf } from './store/store-link.js'

type Value = Json | undefined
type Merge = (base: Value, mine: Value, theirs: Value) => Value

/** More snapshots than come while one save is under way. */
const REMEMBERED = 50

/**
 * A studio's snapshots hold the page's edits before the CMS has them. Merged against such a base, a
 * refusal looks like a colleague deleting the typed words. So this merges against the last value
 * without the refused edits. Call `remember` whenever the store has changed.
 */
export function mergeRefused(
  store: DocumentStore,
  document: DocumentRef,
  path: () => PathSegment[],
  merge: Merge,
) {
  const seen: { value: Value; unsaved: string[] }[] = []
  const refused = new Set<string>()

  function remember() {
    for (const { transaction } of store.state.refused) refused.add(transaction.id)
    const snapshot = linkOf(store)?.latest(document)
    if (!snapshot || snapshot.value !== store.savedValue(document)) return
    const value = valueAt(snapshot.value, path())
    if (seen.length && isEqual(seen.at(-1)!.value, value)) return
    seen.push({ value, unsaved: (snapshot.unsaved && snapshot.includes) || [] })
    if (seen.length > REMEMBERED) seen.shift()
  }

  // A later refusal may have replaced this one in the list.
  const isTakenBack = (id: string) => refused.has(id) || !store.includes(document, id)

  function withoutRefused(value: Value) {
    const index = seen.findLastIndex((known) => isEqual(known.value, value))
    const clean = seen.findLast(({ unsaved }, at) => at <= index && !unsaved.some(isTakenBack))
    return clean ? clean.value : value
  }

  remember()
  const mergeSaved: Merge = (known, mine, theirs) => {
    const base = withoutRefused(known)
    // Nobody else has changed it, or the studio has yet to take the refused edit back.
    if (isEqual(base, theirs) || !isEqual(withoutRefused(theirs), theirs)) return undefined
    return merge(base, mine, theirs)
  }
  return { remember, merge: mergeSaved }
}
