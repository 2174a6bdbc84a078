import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost } from '../../protocol/adapter.js'
import type { Channel, Data } from './channel.js'
import { sanityNode } from './markup.js'

/** Sanity's queries can lag behind a write by about this much. */
const SETTLE_MS = 1000

/** Turns the Studio's refresh requests into updates, and reports on them. */
export function createRefresh(host: AdapterHost, channel: Channel) {
  let reported: Data | undefined
  let repeat: ReturnType<typeof setTimeout> | undefined

  return {
    start(data: Data) {
      reported = data
      // At once, even if the refresh has to wait: after 300 ms the Studio reloads the frame.
      channel.post('visual-editing/refreshing', data)
      if (data.source !== 'mutation') {
        return host.emit('update', { source: 'manual', data: data as Json })
      }
      const { _id, _type } = isRecord(data.document) ? data.document : ({} as Data)
      const node = sanityNode({ id: _id, type: _type, path: '' })
      const document = node && { id: node.id, type: node.type }
      const update = () => host.emit('update', { source: 'mutation', document, data: data as Json })
      update()
      clearTimeout(repeat)
      repeat = setTimeout(update, SETTLE_MS)
    },
    end() {
      if (reported) channel.post('visual-editing/refreshed', reported)
      reported = undefined
    },
    stop: () => clearTimeout(repeat),
  }
}
