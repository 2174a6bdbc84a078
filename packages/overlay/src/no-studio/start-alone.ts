// With `documents`, a page in an ordinary tab edits them with no studio. A stand-in for one takes the
// other end of the connection, so all editing works unchanged, and a bar shows what a studio would.

import { isEqual, isRecord } from '@inkpath/stega-encoder/internal'
import { pageLinkOf, pageStateOf, serveLocally } from '@inkpath/studio-bridge/internal'
import type { VisualEditingController } from '../controller.js'
import type { VisualEditingOptions } from '../options.js'
import type { Entry } from '../page/matching/catalog.js'
import type { Matching } from '../page/matching/match-page.js'
import type { Layer } from '../ui/layer.js'
import { drawBar } from './draw-bar.js'

/** Whether a list has gained, lost or moved an item, which live text cannot show. */
function listsDiffer(built: unknown, saved: unknown): boolean {
  if (Array.isArray(built) && Array.isArray(saved)) {
    const nameOf = (item: unknown) => JSON.stringify(isRecord(item) ? (item._key ?? item) : item)
    const [before, after] = [built.map(nameOf), saved.map(nameOf)]
    const known = new Set(before)
    const hasMoved = (name: string, at: number) => name !== before[at] && known.has(name)
    if (built.length !== saved.length || after.some(hasMoved)) return true
    return built.some((item, at) => listsDiffer(item, saved[at]))
  }
  return (
    isRecord(built) &&
    isRecord(saved) &&
    Object.keys(built).some((key) => listsDiffer(built[key], saved[key]))
  )
}

export function startAlone(
  controller: VisualEditingController,
  options: VisualEditingOptions,
  layer: Pick<Layer, 'root' | 'addStyles'>,
  matching: () => Pick<Matching, 'entries' | 'documents' | 'rematch' | 'finish'> | undefined,
) {
  const { connection } = controller
  const source = options.documents!
  if (typeof source.load !== 'function' || typeof source.save !== 'function') {
    const remedy = 'Give it an object with `load` and `save`, such as restSource({ url }).'
    return console.error(`[inkpath] \`documents\` is no document source. ${remedy}`)
  }
  const { emit, setStatus, setLink } = pageLinkOf(connection).local!
  const { store: saver, link } = serveLocally(source, emit, connection.signal)
  setLink(link)
  setStatus({ state: 'connected' }, ['focus', 'snapshots', 'mutations', 'textEdits'])
  const { store, values, freshness, on } = pageStateOf(connection)
  // A reload would take the editor's history away, and a static page would come back as it was.
  pageLinkOf(connection).canSkipReload = (update) =>
    update.source !== 'manual' && !freshness.needsRender
  const isBehind = () =>
    matching()
      ?.documents()
      .some(
        (built) =>
          isRecord(built) &&
          listsDiffer(built.value, store.savedValue({ id: `${built.id}`, locale: built.locale })),
      )
  const updateBar = drawBar({ controller, options, layer, store, saver, isBehind })

  /** A static page is older than its documents until it is built again. Live text makes up for that. */
  let shown = new WeakSet<Entry>()
  function showSavedValues() {
    for (const entry of matching()?.entries() ?? []) {
      const { node } = entry.reading
      const value = node && !shown.has(entry) ? values.latest(node) : undefined
      if (value === undefined) continue
      shown.add(entry)
      // After a move, the page shows this field with the built value of another index.
      const previous = entry.values[0]
      if (previous !== undefined && !isEqual(value, previous))
        emit('fieldChange', { node: node!, value, previous })
    }
    updateBar()
  }

  on('change', ({ previous }) => previous === undefined && setTimeout(showSavedValues))
  controller.on('editables', showSavedValues)

  /** A morph brings the text of the last build back. */
  function showAgain() {
    matching()?.rematch()
    matching()?.finish()
    shown = new WeakSet()
    showSavedValues()
  }
  document.addEventListener('edit:morph', () => setTimeout(showAgain), {
    signal: connection.signal,
  })
}
