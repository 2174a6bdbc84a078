import { isRecord } from '@inkpath/stega-encoder/internal'
import type { Envelope, Greeting } from './envelope.js'
import type { PreviewMessages, PreviewRequests, StudioMessages } from './messages.js'

type Check = (value: unknown) => boolean

const anything: Check = () => true
const text: Check = (value) => typeof value === 'string'
const flag: Check = (value) => typeof value === 'boolean'
const oneOf =
  (...choices: unknown[]): Check =>
  (value) =>
    choices.includes(value)
const optional =
  (check: Check): Check =>
  (value) =>
    value == null || check(value)
const list =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check)
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isRecord(value) && Object.entries(fields).every(([key, check]) => check(value[key]))

const documentRef: Check = (value) =>
  shape({ id: text, type: optional(text), locale: optional(text) })(value)
const node: Check = (value) => documentRef(value) && shape({ path: text })(value)
const navigation: Check = (value) =>
  shape({ type: oneOf('push', 'replace', 'pop'), url: text, title: optional(text) })(value)

export const isEnvelope = (value: unknown): value is Envelope => shape({ type: text })(value)

export const isGreeting = (value: unknown): value is Greeting =>
  shape({ version: Number.isInteger, capabilities: list(text) })(value)

const snapshot: Check = (value) =>
  documentRef(value) && shape({ value: optional(isRecord), revision: Number.isFinite })(value)

// The tables are functions so that each end's bundle holds only the one that it reads.

export const studioShapes = (): Record<keyof StudioMessages, Check> => ({
  update: optional(isRecord),
  focus: shape({ node }),
  blur: anything,
  highlight: shape({ nodes: list(node) }),
  flash: shape({ id: optional(text) }),
  navigate: navigation,
  toggle: shape({ enabled: optional(flag) }),
  schema: shape({ types: list(shape({ name: text })) }),
  titles: shape({ titles: (value) => isRecord(value) && Object.values(value).every(text) }),
  pageDocuments: shape({ documents: list(documentRef) }),
  sharedState: shape({ state: isRecord }),
  perspective: shape({ perspective: oneOf('drafts', 'published') }),
  snapshot,
  flush: isRecord,
  history: isRecord,
  fieldChange: shape({ node }),
  queryResult: shape({ id: text, error: optional(text) }),
})

export const replyShapes = (): Record<keyof PreviewRequests, Check> => ({
  edit: shape({ handled: flag }),
  load: snapshot,
  mutate: list(snapshot),
  travel: isRecord,
  picture: isRecord,
})

export function previewShapes(): Record<keyof PreviewMessages | keyof PreviewRequests, Check> {
  const size = Number.isFinite
  const selection = shape({
    info: shape({ origin: optional(text), href: optional(text) }),
    node: optional(node),
    rect: optional(shape({ x: size, y: size, width: size, height: size })),
  })
  // The store checks each patch as it applies it.
  const transaction = shape({
    id: text,
    mutations: list(shape({ id: text, patches: list(isRecord) })),
    step: optional(shape({ id: text, action: optional(oneOf('undo', 'redo', 'revert')) })),
    lists: optional(list(shape({ id: text, path: Array.isArray, items: Array.isArray }))),
  })
  const failure = shape({ code: oneOf('refused', 'timeout', 'unavailable'), message: text })
  return {
    focus: selection,
    focusResult: shape({ node, shown: flag }),
    blur: anything,
    navigate: navigation,
    toggle: shape({ enabled: flag }),
    documents: shape({ documents: list(documentRef) }),
    refreshing: shape({ pending: flag }),
    listen: shape({ id: text, query: text, params: optional(isRecord) }),
    unlisten: shape({ id: text }),
    unload: documentRef,
    unsaved: shape({
      typing: flag,
      refused: optional(flag),
      transactions: list(transaction),
      refusals: optional(list(shape({ transaction, message: text }))),
    }),
    flushed: shape({ id: Number.isInteger, error: optional(failure) }),
    edit: selection,
    load: documentRef,
    mutate: transaction,
    travel: shape({ direction: oneOf('undo', 'redo') }),
    picture: shape({
      id: text,
      node: optional(node),
      file: optional((value) => value instanceof File),
    }),
  }
}

/** Whether `type` is in the table and `payload` has its shape. */
export function fits<Type extends string>(
  shapes: Record<Type, Check>,
  type: string,
  payload: unknown,
): type is Type {
  return Object.hasOwn(shapes, type) && shapes[type as Type](payload)
}
