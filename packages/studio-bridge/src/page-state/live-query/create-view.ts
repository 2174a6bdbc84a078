import {
  applySourceDocuments,
  createLiveEncoder,
  resolveDocument,
  resolveSourceMap,
  stegaClean,
  type FieldNode,
  type Json,
  type SourceMap,
} from '@inkpath/stega-encoder'
import { fieldKey, isRecord, keepUnchanged } from '@inkpath/stega-encoder/internal'
import type { DocumentChange } from '../../documents/store/document-store.js'
import type { DocumentRef } from '../../protocol/documents.js'
import type { Perspective } from '../../protocol/messages.js'
import type { FieldValues } from '../field-values.js'
import { learnMarks } from './learn-marks.js'
import type { LiveQueryOptions, QueryData } from './live-query.js'

/** The documents that a source map lists, named as marks name them. */
function sourceDocuments(sourceMap: SourceMap | null | undefined): DocumentRef[] {
  const records: unknown[] = Array.isArray(sourceMap?.documents) ? sourceMap.documents : []
  const fields = resolveDocument(records, { origin: 'source map' })
  return records.flatMap((_, index) => {
    const node = fields.node(index)
    return node ? { id: node.id, type: node.type, locale: node.locale } : []
  })
}

/** A draft may have an id of its own, which must not replace the one that the page keys on. */
function asSourceChange({ document, value, previous }: DocumentChange) {
  const named = (version: typeof previous) =>
    typeof version?._id === 'string' ? { ...version, _id: document.id } : version
  return { ...document, value: named(value) ?? null, previous: named(previous) }
}

/** What a query shows: its last plain result, with unsaved edits laid over it, and marked. */
export function createView<Data>(
  { initial, encode, markup }: LiveQueryOptions<Data>,
  values: FieldValues,
) {
  let marking = learnMarks(initial, markup)
  let mark = createLiveEncoder(marking)
  let base = stegaClean(initial)
  let documents = sourceDocuments(base.sourceMap)
  let shown = initial
  let showsDrafts = true
  /** What the drafts' last result had in the fields that are typed into. */
  const lastHeld = new Map<string, Json>()

  function setResult({ data, sourceMap }: QueryData<Data>, isDraft: boolean) {
    const next = keepUnchanged(base.data, data)
    // An earlier source map fits only the very same result: for another, it would name wrong fields.
    const nextMap = sourceMap ?? (next === base.data ? base.sourceMap : undefined)
    if (next && base.sourceMap && !nextMap && !encode) {
      console.warn('Inkpath: a live result has no marks. Return its source map from runQuery.')
    }
    if (showsDrafts) withTyping((node, held) => lastHeld.set(fieldKey(node), held))
    showsDrafts = isDraft
    base = { data: next, sourceMap: keepUnchanged(base.sourceMap, nextMap) }
    documents = sourceDocuments(base.sourceMap)
    if (!isDraft) return
    withTyping((node, held) => {
      const key = fieldKey(node)
      values.meetSaved(node, held, lastHeld.has(key) ? lastHeld.get(key) : held)
    })
  }

  /** The result with what a studio with no snapshots has typed, of which `onField` is told. */
  function withTyping(onField?: (node: FieldNode, held: Json) => unknown): Data {
    if (!values.typed.size) return base.data
    const { origin, keyName } = marking
    const fields = resolveSourceMap(base.data, base.sourceMap, { origin, keyName })

    function visit(value: unknown, path: (string | number)[]): unknown {
      if (Array.isArray(value)) return value.map((item, index) => visit(item, [...path, index]))
      if (isRecord(value)) {
        const entries = Object.entries(value)
        return Object.fromEntries(entries.map(([key, item]) => [key, visit(item, [...path, key])]))
      }
      const node = fields.node(path)
      const typed = node && values.typedAt(node)
      const isScalar = typed === null || (typed !== undefined && typeof typed !== 'object')
      if (!node || !isScalar || 'derived' in (fields.info(path) ?? {})) return value
      onField?.(node, value as Json)
      return typed
    }
    return visit(base.data, []) as Data
  }

  /** `complete` is `false` if the query has to run again to show all of the changes. */
  function render(changes: DocumentChange[], perspective: Perspective) {
    const { sourceMap } = base
    const isDraft = perspective === 'drafts'
    const { result, complete } = applySourceDocuments(
      isDraft ? withTyping() : base.data,
      sourceMap,
      isDraft ? changes.map(asSourceChange) : [],
      { keyName: marking.keyName },
    )
    const marked = (encode ?? mark)(result, sourceMap)
    shown = { data: keepUnchanged(shown.data, marked), sourceMap }
    return { shown, complete }
  }

  return {
    documents: (): readonly DocumentRef[] => documents,
    setResult,
    render,
    learnFrom(next: QueryData<Data>) {
      marking = learnMarks(next, markup)
      mark = createLiveEncoder(marking)
    },
  }
}
