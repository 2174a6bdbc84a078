import {
  applySourceDocuments,
  createLiveEncoder,
  stegaClean,
  type Json,
} from '@inkpath/stega-encoder'
import type { DocumentRef } from '../protocol/documents.js'
import type { Perspective } from '../protocol/messages.js'
import type { DocumentChange } from '../store/document-store.js'
import { keepIdentity } from '../store/keep-identity.js'
import { learnMarks } from './learn-marks.js'
import type { LiveQueryOptions, QueryData } from './live-query.js'
import { sourceDocuments } from './source-documents.js'
import { createTypedValues } from './typed-values.js'

const reuse = <Value>(previous: unknown, next: Value) =>
  keepIdentity(previous as Json, next as Json) as Value

/** A draft may have an id of its own, which must not replace the one that the page keys on. */
function asSourceChange({ document, value, previous }: DocumentChange) {
  const named = (version: typeof previous) =>
    typeof version?._id === 'string' ? { ...version, _id: document.id } : version
  return { ...document, value: named(value) ?? null, previous: named(previous) }
}

/** What a query shows: its last plain result, with unsaved edits laid over it, and marked. */
export function createView<Data>({ initial, encode, markup }: LiveQueryOptions<Data>) {
  const typed = createTypedValues()
  let marking = learnMarks(initial, markup)
  let mark = createLiveEncoder(marking)
  let base = stegaClean(initial)
  let documents = sourceDocuments(base.sourceMap)
  let shown = initial

  function setResult({ data, sourceMap }: QueryData<Data>) {
    const next = reuse(base.data, data)
    // An earlier source map fits only the very same result: for another, it would name wrong fields.
    const nextMap = sourceMap ?? (next === base.data ? base.sourceMap : undefined)
    if (next && base.sourceMap && !nextMap && !encode) {
      console.warn('Inkpath: a live result has no marks. Return its source map from runQuery.')
    }
    base = { data: next, sourceMap: reuse(base.sourceMap, nextMap) }
    documents = sourceDocuments(base.sourceMap)
    typed.layOver(base, marking, true)
  }

  /** `complete` is `false` if the query has to run again to show all of the changes. */
  function render(changes: DocumentChange[], perspective: Perspective) {
    const { sourceMap } = base
    const isDraft = perspective === 'drafts'
    const { result, complete } = applySourceDocuments(
      isDraft ? (typed.layOver(base, marking) as Data) : base.data,
      sourceMap,
      isDraft ? changes.map(asSourceChange) : [],
      { keyName: marking.keyName },
    )
    const marked = (encode ?? mark)(result, sourceMap)
    shown = { data: reuse(shown.data, marked), sourceMap }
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
    type: typed.add,
    forgetTyping: typed.clear,
  }
}
