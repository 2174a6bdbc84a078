import type { Json } from '@inkpath/stega-encoder'
import { attempt, isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost } from '../../protocol/adapter.js'
import type { StudioMessages } from '../../protocol/messages.js'
import type { SchemaType } from '../../protocol/schema.js'
import { fits, studioShapes } from '../../protocol/shapes.js'
import type { Channel, Data } from './channel.js'
import { withItemTypes } from './item-types.js'
import { sanityNode } from './markup.js'
import { publishedId } from './versions.js'

type Handlers = Record<string, (data: Data) => void>

/** Translates what the Studio says about itself: route, overlay, schema, titles, shared state. */
export function translateStudio(host: AdapterHost, channel: Channel) {
  const shapes = studioShapes()
  let state: Record<string, Json> = {}

  function emitChecked(type: keyof StudioMessages, payload: unknown) {
    if (fits(shapes, type, payload)) host.emit(type, payload as never)
  }

  const takeSchema = ({ schema }: Data) =>
    emitChecked('schema', { types: attempt(() => withItemTypes(schema as SchemaType[])) ?? schema })

  function takeTitles({ snapshots }: Data) {
    if (!Array.isArray(snapshots)) return
    const titles = snapshots
      .filter(isRecord)
      .flatMap(({ _id, title }) =>
        typeof _id === 'string' && typeof title === 'string' ? [[publishedId(_id), title]] : [],
      )
    emitChecked('titles', { titles: Object.fromEntries(titles) })
  }

  function takeState(whole: unknown) {
    if (!isRecord(whole)) return
    state = whole as typeof state
    host.emit('sharedState', { state })
  }

  const handlers: Handlers = {
    'presentation/blur': () => host.emit('blur', undefined),
    'presentation/navigate': (data) => emitChecked('navigate', data),
    'presentation/toggleOverlay': () => host.emit('toggle', {}),
    'presentation/schema': takeSchema,
    'presentation/preview-snapshots': takeTitles,
    'presentation/shared-state'({ key, value }) {
      if (typeof key !== 'string') return
      const next = { ...state, [key]: value }
      if (value === undefined) delete next[key]
      takeState(next)
    },
  }

  /** A page that joins late has missed all of these. An older Studio answers only some. */
  function catchUp() {
    void Promise.allSettled([
      channel.request('visual-editing/schema').then(takeSchema),
      channel.request('visual-editing/preview-snapshots').then(takeTitles),
      channel.request('visual-editing/shared-state').then((data) => takeState(data.state)),
    ])
  }

  return { handlers, catchUp }
}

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
