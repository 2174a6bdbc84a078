// With `documents`, a page in an ordinary tab edits them with no studio. A stand-in for one takes the
// other end of the connection, so all editing works unchanged, and a bar shows what a studio would.

import { fieldKey, isEqual, isRecord } from '@inkpath/stega-encoder/internal'
import { pageLinkOf, pageStateOf, serveLocally } from '@inkpath/studio-bridge/internal'
import type { VisualEditingController } from '../controller.js'
import type { VisualEditingOptions } from '../options.js'
import type { Entry } from '../page/matching/catalog.js'
import type { Matching } from '../page/matching/match-page.js'
import type { Layer } from '../ui/layer.js'
import { drawBar } from './draw-bar.js'
import { isRebuilt, listsDiffer, printedSources, showsSaved } from './last-build.js'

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

  // A reload takes the editor's history away, so it waits until the server has a newer page.
  pageLinkOf(connection).canSkipReload = ({ source: cause }) => {
    if (cause === 'manual') return false
    if (!freshness.needsRender) return true
    // Only a fresh page frees the indexes of a list that has changed.
    const hasShifted = [...values.documents.values()].some(({ ref }) => freshness.hasShifted(ref))
    if (hasShifted || !printedSources(document)) return false
    void isRebuilt().then((isNewer) => {
      if (isNewer) void connection.refresh({ source: 'manual' })
    })
    return true
  }

  const lacksItems = () =>
    matching()
      ?.documents()
      .some(
        (built) =>
          isRecord(built) &&
          listsDiffer(built.value, store.savedValue({ id: `${built.id}`, locale: built.locale })),
      )

  function lacksText() {
    const changed = new Map<string, [built: string, saved: string]>()
    for (const { reading, value, values: builtValues } of matching()?.entries() ?? []) {
      const saved = reading.node && values.latest(reading.node)
      const built = builtValues[0] ?? value
      if ((typeof saved === 'string' || typeof saved === 'number') && saved !== built)
        changed.set(fieldKey(reading.node!), [`${built}`, `${saved}`])
    }
    if (!changed.size) return false
    return controller.editables.some(({ element, node }) => {
      const change = node && changed.get(fieldKey(node))
      return change && !showsSaved(element, ...change)
    })
  }

  const isBehind = () => lacksItems() || lacksText()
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
  on('progress', updateBar)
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
