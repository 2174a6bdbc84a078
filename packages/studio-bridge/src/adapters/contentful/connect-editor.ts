import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost, StudioLink } from '../../protocol/adapter.js'
import type { FieldSelection } from '../../protocol/messages.js'
import { fieldIn, type Tally } from './markup.js'
import { followEntries, type Post, type Subscriptions } from './subscriptions.js'

/** The release of Contentful's SDK whose messages these are. The editor goes by it. */
const SDK_VERSION = '4.10.19'
/** How long the greeting waits for the page to be read, so that it can count the fields. */
const SCAN_MS = 1000

export function connectEditor(
  host: AdapterHost,
  locale: string,
  subscriptions: Subscriptions,
  { manual, automatic }: Tally,
): StudioLink {
  const follow = followEntries(host, subscriptions)
  let connected = false
  let greeted = false
  let url: string | undefined
  let onPage = new Set<string>()

  const post: Post = (method, fields) =>
    host.post({
      ...fields,
      method,
      source: 'live-preview-sdk',
      location: location.href,
      version: SDK_VERSION,
    })
  const act: Post = (action, fields) => post(action, { action, ...fields })

  function connect() {
    if (connected) return
    connected = true
    host.setStatus({ state: 'connected' }, ['focus', 'edit', 'fieldChanges'])
  }

  function greet() {
    if (greeted) return
    greeted = true
    const count = manual.size + automatic.size
    act('CONNECTED', {
      connected: true,
      locale,
      tags: count,
      taggedElementCount: count,
      manuallyTaggedElementCount: manual.size,
      automaticallyTaggedElementCount: automatic.size,
      isInspectorEnabled: true,
      isLiveUpdatesEnabled: true,
    })
    subscriptions.open(post)
  }

  function focus({ info }: FieldSelection) {
    const address = fieldIn(info)
    if (!address) return false
    const { entityType, entity, field, space, environment } = address
    const id = { [entityType === 'Asset' ? 'assetId' : 'entryId']: entity }
    act('TAGGED_FIELD_CLICKED', {
      ...id,
      fieldId: field,
      locale: address.locale,
      space,
      environment,
    })
  }

  function receive(message: unknown) {
    if (!isRecord(message) || message.source !== 'live-preview-editor') return
    connect()
    const { method, entity } = message
    if (method === 'ENTRY_UPDATED') subscriptions.deliver(message.subscriptionId, message.data)
    else if (method === 'INSPECTOR_MODE_CHANGED') {
      host.emit('toggle', { enabled: Boolean(message.isInspectorActive) })
    } else if (method === 'ENTRY_SAVED' && isRecord(entity) && isRecord(entity.sys)) {
      const document = { id: String(entity.sys.id) }
      // A page that names no entry could be showing any.
      if (onPage.size && !onPage.has(document.id)) return
      host.emit('update', { source: 'mutation', document, data: entity as Json })
    }
  }

  const waiting = setTimeout(greet, SCAN_MS)
  // The editor does not answer the greeting, and speaks only when it has something to say.
  if (host.vouched) connect()

  return {
    receive,
    send: {
      focus,
      documents({ documents }) {
        onPage = new Set(documents.map(({ id }) => id))
        greet()
        follow(documents)
      },
      navigate(navigation) {
        if (url && url !== navigation.url) act('URL_CHANGED', { taggedElementCount: manual.size })
        url = navigation.url
      },
    },
    // The first click has opened the field in Contentful's form, which is the only editor.
    request: { edit: async ({ info }) => ({ handled: Boolean(fieldIn(info)) }) },
    close() {
      clearTimeout(waiting)
      follow([])
      subscriptions.close()
    },
  }
}
