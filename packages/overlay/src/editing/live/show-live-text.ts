import { stegaClean, type FieldNode, type Json } from '@inkpath/stega-encoder'
import {
  rendersLive,
  valueAt,
  type DocumentChange,
  type StudioMessages,
} from '@inkpath/studio-bridge'
import { documentKey, isSameDocument } from '../../page/documents.js'
import { fieldKey } from '../../page/field.js'
import type { EditingContext } from '../editing-context.js'
import { pathOf } from '../field-paths.js'
import { isSameJson } from '../json.js'
import { createHistories, remember } from './field-history.js'
import { findChanges, leadsTo } from './find-changes.js'
import { guessPrevious } from './guess-previous.js'
import { markupOf } from './markup.js'
import { placesOf, type Place } from './places.js'
import { createPlaceWriter } from './write-places.js'

function asText(value: Json | undefined): string | undefined {
  if (value === null) return ''
  return typeof value === 'string' || typeof value === 'number' ? stegaClean(`${value}`) : undefined
}

/** Shows each change in the page's own text, and reports those that text cannot show. */
export function showLiveText(context: EditingContext) {
  const { host, connection, store, stalePage, isPublished } = context
  const histories = createHistories(context.signal)
  const writer = createPlaceWriter()
  const documents = new Map<string, Json>()
  /** The last values from a studio that has no snapshots, by field. */
  const told = new Map<string, string>()
  /** The ids of the documents whose text may have been written. */
  const touched = new Set<string>()
  /** The ids of the documents that have been on the page. */
  const seen = new Set<string>()

  const mayWrite = ({ node }: Place) => !isPublished() && !stalePage.isShifted(node, pathOf(node))

  function show(place: Place, value: string, previous?: string): boolean {
    const history = histories.open(place.node)
    // A field's second place finds both values there already.
    if (previous !== undefined && !history.values.includes(previous)) remember(history, previous)
    remember(history, value)
    touched.add(place.node.id)
    return mayWrite(place) && writer.show(place, history, value, previous ?? value)
  }

  /** The site may have rendered a value that is older than the last keystroke. */
  function catchUp(id: string) {
    for (const place of placesOf(host, id).places) {
      const { node } = place
      if (!histories.get(node)) continue
      const value =
        told.get(fieldKey(node)) ?? asText(valueAt(documents.get(documentKey(node)), pathOf(node)))
      if (value !== undefined) show(place, value)
    }
  }

  function onRender(ids: ReadonlySet<string>) {
    // What a live query renders is up to date, and the framework's to decide.
    for (const id of ids) if (touched.has(id) && !rendersLive(connection, id)) catchUp(id)
  }

  function onChange({ document, previous, value }: DocumentChange) {
    documents.set(documentKey(document), value)
    const { places, opaque } = placesOf(host, document.id)
    // A plugin may load documents that the page never shows.
    if (places.length || opaque.length) seen.add(document.id)
    const refreshable =
      seen.has(document.id) && !isPublished() && !rendersLive(connection, document.id)
    if (previous === undefined) {
      // A page that loads during a save may have been rendered before it.
      if (refreshable && !stalePage.isSaved(document)) stalePage.report({ document })
      return catchUp(document.id)
    }
    let shown = true
    for (const change of findChanges(previous, value)) {
      const { path, movedFrom: from } = change
      if (refreshable && from !== undefined) stalePage.report({ document, array: { path, from } })
      const leadsHere = leadsTo(change, value)
      const isHere = (node: FieldNode) => isSameDocument(node, document) && leadsHere(pathOf(node))
      const [before, after] = [change.previous, change.value].map((part) => asText(part ?? null))
      const found = after === undefined ? [] : places.filter(({ node }) => isHere(node))
      for (const place of found) {
        told.delete(fieldKey(place.node))
        if (!show(place, after!, before)) shown = false
      }
      // Numbers and new markup show as typed, but the site may well format them.
      const plain =
        typeof change.value === 'string' && markupOf(change.value) === markupOf(before ?? '')
      if (!plain || !found.length || opaque.some(isHere)) shown = false
    }
    if (refreshable && !shown) stalePage.report({ document })
  }

  /** Never refreshes: the value is unsaved, and the studio sends `update` when that changes. */
  function onFieldChange({ node: changed, value, previous }: StudioMessages['fieldChange']) {
    const path = pathOf(changed)
    const places = placesOf(host, changed.id).places.filter(
      ({ node }) =>
        isSameDocument(node, changed) && isSameJson(pathOf(node).slice(0, path.length), path),
    )
    const guesses = new Map<string, string | undefined>()
    // The shortest text is the one most likely to be the value alone.
    for (const place of places.sort((a, b) => a.text.length - b.text.length)) {
      const key = fieldKey(place.node)
      const rest = pathOf(place.node).slice(path.length)
      const text = asText(valueAt(value, rest))
      if (text === undefined) continue
      if (!guesses.has(key)) {
        const known = told.get(key) ?? asText(valueAt(previous, rest))
        const recognised = histories.get(place.node)?.prefixes.some(Boolean)
        guesses.set(key, known ?? (recognised ? undefined : guessPrevious(place, text)))
      }
      told.set(key, text)
      show(place, text, guesses.get(key))
    }
  }

  context.until(
    store.onChange(onChange),
    connection.on('fieldChange', onFieldChange),
    host.onRender(onRender),
    // Elements with an edit attribute hold no mark, so this is the only word of them.
    host.controller.on('editables', () => onRender(touched)),
    connection.on('perspective', () => {
      for (const id of touched) {
        if (isPublished()) placesOf(host, id).places.forEach(writer.restore)
        else catchUp(id)
      }
    }),
    // A studio that has reloaded has dropped its unsaved values.
    connection.onStatus(({ state }) => state === 'connected' && told.clear()),
  )
  const early = connection.latest('fieldChange')
  if (early) onFieldChange(early)
}
