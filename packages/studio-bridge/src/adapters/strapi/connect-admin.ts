import type { Json } from '@inkpath/stega-encoder'
import { fromDottedPath, isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost, StudioLink } from '../../protocol/adapter.js'
import type { DocumentRef } from '../../protocol/documents.js'
import type { FieldSelection } from '../../protocol/messages.js'
import { announce } from '../announce.js'
import { isBlocks, matchingBlocks } from './blocks.js'
import { focusIntent } from './source.js'

/** Strapi answers a request for a field within this time. A later message is no answer to it. */
const ANSWER_MS = 5000

/** Works out which entry the admin panel has open, since its messages name only fields. */
function trackOpenEntry(documentId: string | undefined) {
  let onPage: DocumentRef[] = []
  let asked: { entry: DocumentRef; field: string; at: number } | undefined
  let confirmed: DocumentRef | undefined

  return {
    setDocuments(documents: DocumentRef[]) {
      onPage = documents
    },
    ask({ id, locale }: DocumentRef, field: string) {
      const entry = { id, ...(locale && { locale }) }
      asked = !documentId || id === documentId ? { entry, field, at: Date.now() } : undefined
    },
    /** Strapi opens a field only for the open entry, so word of that field confirms the entry. */
    hearOf(field: string) {
      if (asked?.field !== field) return
      if (Date.now() - asked.at < ANSWER_MS) confirmed = asked.entry
      asked = undefined
    },
    /** `undefined` while it could be any of several: a guess would show one's text in another. */
    get(): DocumentRef | undefined {
      if (confirmed) return confirmed
      const [only, other] = onPage.filter(({ id }) => !documentId || id === documentId)
      return other ? undefined : only
    },
  }
}

/** A second click within this time makes a double-click, which needs no hint. */
const DOUBLE_CLICK_MS = 500

type Payload = Record<string, unknown>

export function connectAdmin(host: AdapterHost, documentId: string | undefined): StudioLink {
  const entry = trackOpenEntry(documentId)
  /** Each field's value as the site rendered it, and as the form holds it. */
  const values = new Map<unknown, { rendered: Json; latest: Json }>()
  let connected = false
  let hint: ReturnType<typeof setTimeout> | undefined

  const post = (type: string, payload: unknown = null) => host.post({ type, payload })

  function nodeAt(field: unknown) {
    if (typeof field !== 'string' || !field) return undefined
    entry.hearOf(field)
    const document = entry.get()
    return document && { ...document, path: fromDottedPath(field) }
  }

  function takeChange(payload: Payload) {
    const value = (payload.value ?? null) as Json
    // An input reports its value as it appears, so the first one is what the page has.
    const { rendered = value } = values.get(payload.field) ?? {}
    values.set(payload.field, { rendered, latest: value })
    const node = nodeAt(payload.field)
    if (!node) return
    if (!isBlocks(value)) return host.emit('fieldChange', { node, value, previous: rendered })
    if (!isBlocks(rendered)) return
    for (const index of matchingBlocks(rendered, value)) {
      const block = { ...node, path: `${node.path}[${index}]` }
      host.emit('fieldChange', { node: block, value: value[index]!, previous: rendered[index] })
    }
  }

  function takeFocus({ field }: Payload) {
    const node = nodeAt(field)
    if (node) host.emit('focus', { node })
  }

  function takeUpdate() {
    for (const field of values.values()) field.rendered = field.latest
    host.emit('update', { source: 'mutation', document: entry.get() })
  }

  const blur = () => host.emit('blur', undefined)

  const handlers = new Map<unknown, (payload: Payload) => void>([
    // The answer to previewReady. The script in it is never run.
    ['strapiScript', () => {}],
    ['strapiFieldChange', takeChange],
    ['strapiFieldFocus', takeFocus],
    ['strapiFieldBlur', blur],
    ['strapiUpdate', takeUpdate],
  ])

  function closePopover() {
    clearTimeout(hint)
    post('strapiIframeClick')
  }

  async function edit({ info, node, rect }: FieldSelection) {
    clearTimeout(hint)
    const intent = node && focusIntent(info, node, rect)
    if (!intent) return { handled: false }
    entry.ask(node, intent.field)
    post('strapiFieldFocusIntent', intent.payload)
    return { handled: true }
  }

  const stopAnnouncing = announce(
    host,
    () => host.post({ type: 'previewReady' }),
    `Strapi did not answer previewReady. Check that its preview handler returns a URL on ${location.origin}, with no redirect from another origin.`,
  )

  return {
    receive(message) {
      const { type, payload } = isRecord(message) ? message : ({} as Payload)
      const handle = handlers.get(type)
      if (!handle) return
      stopAnnouncing()
      if (!connected) host.setStatus({ state: 'connected' }, ['focus', 'edit', 'fieldChanges'])
      connected = true
      handle(isRecord(payload) ? payload : {})
    },
    send: {
      focus({ node }) {
        closePopover()
        if (!node) return false
        hint = setTimeout(post, DOUBLE_CLICK_MS, 'strapiFieldSingleClickHint')
        return true
      },
      blur: closePopover,
      documents: ({ documents }) => entry.setDocuments(documents),
    },
    request: { edit },
    close() {
      stopAnnouncing()
      clearTimeout(hint)
    },
  }
}
