import type { Json } from '@inkpath/stega-encoder'
import { attempt, isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost } from '../../protocol/adapter.js'
import type { StudioMessages } from '../../protocol/messages.js'
import type { SchemaType } from '../../protocol/schema.js'
import { fits, studioShapes } from '../../protocol/shapes.js'
import type { Channel, Data } from './channel.js'
import { withItemTypes } from './item-types.js'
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
