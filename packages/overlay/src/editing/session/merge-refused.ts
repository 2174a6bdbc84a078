import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual, onAbort } from '@inkpath/stega-encoder/internal'
import { valueAt, type DocumentRef, type DocumentStore } from '@inkpath/studio-bridge'
import { linkOf } from '@inkpath/studio-bridge/internal'

type Value = Json | undefined
type Merge = (base: Value, mine: Value, theirs: Value) => Value

/** More snapshots than come while one save is under way. */
const REMEMBERED = 50

/**
 * A studio's snapshots hold the page's edits before the CMS has them. Merged against such a base, a
 * refusal looks like a colleague deleting the typed words. So this merges against the last value
 * without the refused edits. Call it before the draft starts, to hear of each snapshot first.
 */
export function mergeRefused(
  store: DocumentStore,
  document: DocumentRef,
  path: PathSegment[],
  merge: Merge,
  signal: AbortSignal,
): Merge {
  const seen: { value: Value; unsaved: string[] }[] = []
  const refused = new Set<string>()

  function remember() {
    for (const { transaction } of store.state.refused) refused.add(transaction.id)
    const snapshot = linkOf(store)?.latest(document)
    if (!snapshot || snapshot.value !== store.savedValue(document)) return
    const value = valueAt(snapshot.value, path)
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
  onAbort(signal, store.onChange(remember), store.onState(remember))
  return (known, mine, theirs) => {
    remember()
    const base = withoutRefused(known)
    // Nobody else has changed it, or the studio has yet to take the refused edit back.
    if (isEqual(base, theirs) || !isEqual(withoutRefused(theirs), theirs)) return undefined
    return merge(base, mine, theirs)
  }
}
