import { stegaClean, type FieldNode } from '@inkpath/stega-encoder'
import type { AdapterHost, Senders } from '../../protocol/adapter.js'
import type { DocumentRef } from '../../protocol/documents.js'
import type { Channel, Data } from './channel.js'
import { holdClicks, NO_INPUT } from './hold-clicks.js'
import { sanityNode } from './markup.js'
import type { Snapshots } from './snapshots.js'
import { publishedId, type SanityView } from './versions.js'

/** Translates what the page says about itself: focus, route, title, overlay and documents. */
export function translatePreview(host: AdapterHost, channel: Channel, snapshots: Snapshots) {
  let picked: FieldNode | undefined
  let documents: DocumentRef[] = []
  let view: SanityView | undefined
  let title: string | undefined

  function reportTitle() {
    if (!channel.open || title === document.title) return
    title = document.title
    channel.post('visual-editing/meta', { title: stegaClean(title) })
  }

  const titleObserver = new MutationObserver(reportTitle)
  titleObserver.observe(document.head, { subtree: true, childList: true, characterData: true })

  function reportDocuments() {
    // The Studio looks each type up in its schema, and cannot do without.
    const typed = documents.filter(({ type }) => type)
    const listed = typed.map(({ id, type }) => ({ _id: publishedId(id), _type: type }))
    if (view) channel.post('visual-editing/documents', { documents: listed, ...view })
  }

  async function focus(node: FieldNode) {
    picked = node
    const type = node.type ?? (await snapshots.read(node.id).catch(() => null))?._type
    if (picked !== node) return
    channel.post('overlay/focus', { baseUrl: '/', id: publishedId(node.id), type, path: node.path })
  }

  const clicks = holdClicks(focus)

  const send: Senders = {
    focus: ({ node }) => (node ? clicks.add(node) : false),
    navigate: (navigation) => channel.post('overlay/navigate', stegaClean(navigation)),
    toggle: (state) => channel.post('overlay/toggle', state),
    documents(payload) {
      documents = payload.documents
      reportDocuments()
    },
  }

  return {
    send,
    /** The Studio echoes a click, which must not scroll the page away under the pointer. */
    takeFocus(data: Data) {
      const node = sanityNode(data)
      if (!node || node.path === NO_INPUT) return
      const echo = node.id === picked?.id && node.path === picked.path
      if (echo) picked = undefined
      host.emit('focus', { node, scroll: !echo })
    },
    greet() {
      title = undefined
      reportTitle()
    },
    setView(next: SanityView) {
      view = next
      reportDocuments()
    },
    stop() {
      titleObserver.disconnect()
      clicks.stop()
    },
  }
}
