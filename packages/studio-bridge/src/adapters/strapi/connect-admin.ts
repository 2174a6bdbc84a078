import type { Json } from '@inkpath/stega-encoder'
import type { FieldSelection } from '../../protocol/messages.js'
import { isRecord } from '../../protocol/shapes.js'
import type { AdapterHost, StudioLink } from '../adapter.js'
import { announce } from '../announce.js'
import { fromDottedPath } from '../dotted-path.js'
import { isBlocks, matchingBlocks } from './blocks.js'
import { focusIntent } from './focus-intent.js'
import { trackOpenEntry } from './open-entry.js'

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
