// Sources say what the page was rendered from. After an edit the site may render a newer value
// without giving new sources, so an entry also answers to the values that its field has had since.
// With no studio, a page that prints its sources shows just those: a newer value there is another text.

import type { FieldNode, Json } from '@inkpath/stega-encoder'
import { documentKey, isEqual, pathOf, readSources } from '@inkpath/stega-encoder/internal'
import type { SourcedValue } from '@inkpath/stega-encoder/internal'
import { valueAt, type DocumentRef, type Markup } from '@inkpath/studio-bridge'
import type { PageState } from '@inkpath/studio-bridge/internal'
import { append, type Entry } from './catalog.js'
import { entryOf, type Batch } from './gather-sources.js'
import { findMoves, withoutIndexes } from './moved-items.js'

/** A slow render may show a version that is this many saves old. */
const KEPT_VERSIONS = 4

type Listing = Map<string, SourcedValue>

const hasIndex = (node: FieldNode) => pathOf(node).some((segment) => typeof segment === 'number')
const isValue = (value: unknown) => typeof value === 'string' || typeof value === 'number'

export type Edits = ReturnType<typeof followEdits>

/** `onStale` is called when entries should be updated even if the page does not change. */
export function followEdits(
  { values, freshness, guard, on }: PageState,
  markup: Markup,
  onStale: () => void,
  isAlone: boolean,
) {
  const isBuilt = (batch: Batch) => isAlone && batch.printed
  const saves = new Map<string, Json[]>()
  const listings = new WeakMap<object, Listing>()
  /** The fields of each document whose path goes through an index. */
  let indexed = new Map<string, FieldNode[]>()
  let shifted = false

  const isShifted = (node: FieldNode) =>
    freshness.isBehind(node) && guard.isShifted(node, pathOf(node))

  on('change', ({ document, previous }) => {
    shifted ||= indexed.get(documentKey(document))?.some(isShifted) ?? false
    if (previous === undefined) onStale()
  })
  on('progress', () => {
    for (const [key, { saved }] of values.documents) {
      const known = saves.get(key) ?? []
      if (saved && known.at(-1) !== saved.value)
        saves.set(key, [...known, saved.value].slice(-KEPT_VERSIONS))
    }
    if (!shifted || [...indexed.values()].some((nodes) => nodes.some(isShifted))) return
    shifted = false
    onStale()
  })

  function* list(ref: DocumentRef, value: object, origin?: unknown): Generator<undefined, Listing> {
    let listing = listings.get(value)
    if (listing) return listing
    listing = new Map()
    for (const listed of readSources({ origin, documents: [{ ...ref, value }] }, () => {})) {
      listing.set((listed.info.data as FieldNode).path, listed)
      yield
    }
    listings.set(value, listing)
    return listing
  }

  function* updateDocument(batch: Batch, key: string, entries: Entry[]) {
    const { ref, latest } = values.documents.get(key)!
    const versions = [...new Set([...(saves.get(key) ?? []), latest.value])].filter(Boolean)
    const listed: Listing[] = []
    const type = entries[0]!.reading.node!.type
    for (const version of versions) {
      listed.push(yield* list({ ...ref, type }, version as object, batch.documents?.origin))
    }
    const now: Listing = (latest.value && listed[versions.indexOf(latest.value)]) ?? new Map()
    const held = new Set([...now].map(([path, { value }]) => withoutIndexes(path, value)))
    let changed = false

    const built = entries
      .filter(({ index }) => isBuilt(batch) && index >= 0)
      .map(({ reading, value }) => [reading.node!.path, value] as const)
    const wasBuilt = new Set(built.map(([path, value]) => withoutIndexes(path, value)))
    const isDisplaced = findMoves(
      built,
      built.length ? [...now].map(([path, { value }]) => [path, value] as const) : [],
    )
    /** A built page shows a field's own built value, or that of the item which has moved there. */
    const mayShow = ({ reading, value: own, index }: Entry, value: unknown, current: unknown) => {
      if (!isBuilt(batch)) return true
      const { path } = reading.node!
      const isOwn = value === own && index >= 0
      if (isOwn) return value === current || !isDisplaced(path)
      return (index < 0 || isDisplaced(path)) && wasBuilt.has(withoutIndexes(path, value))
    }

    const known = new Set(entries.map(({ reading }) => reading.node!.path))
    for (const [path, value] of batch.documents ? now : []) {
      const entry = known.has(path) ? undefined : entryOf(value, markup, -1)
      if (!entry || isShifted(entry.reading.node!)) continue
      batch.entries.push(entry)
      changed = true
    }

    for (const entry of entries) {
      const node = entry.reading.node!
      // The page still shows the list as it was, and so must its entries.
      if (isShifted(node)) continue
      const since = versions.map(
        (version, at) => listed[at]!.get(node.path)?.value ?? valueAt(version, pathOf(node)),
      )
      const current = since[versions.indexOf(latest.value)]
      // A static page may have been built before a move, so one counts from the first load on.
      const isRemoved = current === undefined && latest.revision > 0
      const hasMoved = (value: unknown) =>
        value !== current && (isRemoved || held.has(withoutIndexes(node.path, value)))
      const all = [...new Set([entry.value, ...since])].filter(isValue)
      entry.versions = hasIndex(node) ? all.filter((value) => !hasMoved(value)) : all
      const next = entry.versions.filter((value) => mayShow(entry, value, current))
      changed ||= !isEqual(next, entry.values)
      entry.values = next
      yield
    }
    return changed
  }

  return {
    /** The newest value, saved or not, or `undefined` while it is unknown. */
    latest: (node: FieldNode) => values.latest(node),
    /** Brings the entries up to date, and tells whether any has changed. */
    *update(batches: Batch[]): Generator<undefined, boolean> {
      const withIndex = new Map<string, FieldNode[]>()
      let changed = false
      for (const batch of batches) {
        const byDocument = new Map<string, Entry[]>()
        for (const entry of batch.entries) {
          const { node } = entry.reading
          if (!node) continue
          const key = documentKey(node)
          if (hasIndex(node)) append(withIndex, key, node)
          if (values.documents.has(key)) append(byDocument, key, entry)
          const typed = values.typed.size && !isBuilt(batch) ? values.typedAt(node) : undefined
          if (isValue(typed) && !entry.values.includes(typed)) {
            entry.values = [entry.value, ...entry.values.slice(1).slice(-KEPT_VERSIONS), typed]
            changed = true
          }
          yield
        }
        for (const [key, entries] of byDocument) {
          if (values.documents.has(key) && (yield* updateDocument(batch, key, entries)))
            changed = true
        }
      }
      indexed = withIndex
      return changed
    },
  }
}
