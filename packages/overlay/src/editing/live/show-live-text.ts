// Live text shows typing before the site has rendered it, by writing into the site's own text nodes.
// A place is written only where the field's value is recognised in it, between static text that
// stays. For all else, the page state is told that a refresh cannot wait. Every write is a guess
// until the site has rendered the saved value, which `confirm-page.ts` sees to.

import { stegaClean, type FieldNode, type Json } from '@inkpath/stega-encoder'
import { fieldKey, isSameDocument, pathBeneath, pathOf } from '@inkpath/stega-encoder/internal'
import { valueAt, type DocumentChange } from '@inkpath/studio-bridge'
import { findChanges, leadsTo, looksAlike, type TypedValue } from '@inkpath/studio-bridge/internal'
import type { EditingContext } from '../editing-context.js'
import { confirmPage } from './confirm-page.js'
import { createHistories, remember } from './field-history.js'
import { guessPrevious, markupOf } from './find-value.js'
import { Guesses } from './guesses.js'
import { placesOf, type Place } from './places.js'

function asText(value: Json | undefined): string | undefined {
  if (value === null) return ''
  return typeof value === 'string' || typeof value === 'number' ? stegaClean(`${value}`) : undefined
}

/** Whether a menu is open, or a plugin's text input has the keyboard. */
function isOverlayInUse({ view }: EditingContext): boolean {
  const typing = 'inkpath-overlay :is(textarea, input:read-write, [contenteditable]):focus'
  return Boolean(view.root.querySelector('[role=menu]') ?? document.querySelector(typing))
}

/** Shows each change in the page's own text, and reports those that text cannot show. */
export function showLiveText(context: EditingContext) {
  const { state, controller, connection, onPage, values, guard, freshness } = context
  const histories = createHistories(context.signal, () => freshness.refresh === 'running')
  const guesses = new Guesses(context.signal)
  /** The ids of the documents whose text may have been written. */
  const touched = new Set<string>()

  const mayWrite = ({ node }: Place) => !freshness.published && !guard.isShifted(node, pathOf(node))

  function show(place: Place, value: string, previous?: string): boolean {
    const history = histories.open(place.node)
    // A field's second place finds both values there already.
    if (previous !== undefined && !history.values.includes(previous)) remember(history, previous)
    remember(history, value)
    touched.add(place.node.id)
    if (!mayWrite(place)) return false
    const guess = guesses.at(place) ?? guesses.read(place, history, previous ?? value, false)
    return guesses.show(place, guess, history, value)
  }

  /** The site may have rendered a value that is older than the last keystroke. */
  function catchUp(id: string, mayLag: (node: FieldNode) => boolean = () => true) {
    for (const place of placesOf(context, id).places) {
      const { node } = place
      const value = histories.get(node) && asText(values.latest(node))
      if (value === undefined || !mayLag(node) || !mayWrite(place)) continue
      const history = histories.open(node)
      const known = guesses.at(place)
      const held = (known ?? guesses.read(place, history, value, true)).value
      if (held === undefined) continue
      if (values.typedAt(node) === undefined) {
        // A site that changes case or spacing may render the same text again, and write nothing.
        const isFinal = freshness.isCatchingUp(node) || !freshness.isBehind(node)
        if (isFinal && looksAlike(held, value)) guesses.withdraw(place)
        else show(place, value)
        continue
      }
      if (!known || freshness.refresh === 'running') values.meetSaved(node, held, history.values[0])
      if (values.typedAt(node) !== undefined) show(place, value)
      else {
        guesses.withdraw(place)
        history.values = [held]
      }
    }
  }

  /**
   * What a live query renders is up to date, but a copy beside it is the site's. A value from a
   * studio with no snapshots is left out, because the query's showing it would pass for its save.
   */
  const mayLagBesideQuery = (node: FieldNode) =>
    !freshness.hasSettled(node) && values.typedAt(node) === undefined

  function onRender(ids: ReadonlySet<string>) {
    for (const id of ids) {
      if (touched.has(id)) catchUp(id, freshness.rendersLive(id) ? mayLagBesideQuery : undefined)
    }
  }

  function showChange({ document, previous, value }: DocumentChange) {
    const { places, opaque } = placesOf(context, document.id)
    let shown = true
    for (const change of findChanges(previous, value)) {
      const leadsHere = leadsTo(change, value)
      const isHere = (node: FieldNode) => isSameDocument(node, document) && leadsHere(pathOf(node))
      const [before, after] = [change.previous, change.value].map((part) => asText(part ?? null))
      const found = after === undefined ? [] : places.filter(({ node }) => isHere(node))
      for (const place of found) if (!show(place, after!, before)) shown = false
      // Numbers and new markup show as typed, but the site may well format them.
      const plain =
        typeof change.value === 'string' && markupOf(change.value) === markupOf(before ?? '')
      // An attribute, such as a label, often stands in for text that a script has taken apart.
      const inText = found.some(({ holder }) => holder instanceof Text)
      if (!plain || !inText || opaque.some(isHere)) shown = false
    }
    if (!shown) freshness.needRefresh(document)
  }

  function onChange(change: DocumentChange) {
    const { id } = change.document
    if (change.previous === undefined) catchUp(id)
    // The framework goes first, if it renders at once.
    else if (freshness.rendersLive(id)) queueMicrotask(() => showChange(change))
    else showChange(change)
  }

  /** Never refreshes: the value is unsaved, and the studio sends `update` when that changes. */
  function onTyped({ node: changed, value, previous, earlier }: TypedValue) {
    const places = placesOf(context, changed.id).places.filter(({ node }) =>
      pathBeneath(changed, node),
    )
    const earlierOf = new Map<string, string | undefined>()
    // The shortest text is the one most likely to be the value alone.
    for (const place of places.sort((a, b) => a.text.length - b.text.length)) {
      const key = fieldKey(place.node)
      const rest = pathBeneath(changed, place.node)!
      const text = asText(valueAt(value, rest))
      if (text === undefined) continue
      if (!earlierOf.has(key)) {
        const history = histories.get(place.node)
        const known = (history && asText(valueAt(earlier, rest))) ?? asText(valueAt(previous, rest))
        const recognised = history?.prefixes.some(Boolean)
        earlierOf.set(key, known ?? (recognised ? undefined : guessPrevious(place, text)))
      }
      show(place, text, earlierOf.get(key))
    }
  }

  /** The saved versions that were already being edited when this code loaded. */
  const editedEarly = new Set(
    [...values.documents.values()].flatMap(({ saved, latest }) => (saved === latest ? [] : saved)),
  )

  /** A form's unsaved edits may come before this code, or before their fields are found. */
  function showEarlierChanges() {
    for (const [key, { ref, saved, latest }] of values.documents) {
      const previous = saved && editedEarly.has(saved) ? saved.value : values.loadedUnsaved.get(key)
      if (previous !== undefined) showChange({ document: ref, previous, value: latest.value })
    }
  }

  showEarlierChanges()
  controller.on('editables', showEarlierChanges)
  onPage('change', onChange)
  onPage('typed', onTyped)
  state.on('render', onRender)
  // Elements with an edit attribute hold no mark, so `render` does not tell of them.
  controller.on('editables', () => onRender(touched))
  connection.on('perspective', () => {
    for (const id of touched) {
      if (freshness.published)
        placesOf(context, id).places.forEach((place) => guesses.withdraw(place))
      else catchUp(id)
    }
  })
  let refreshing = false
  onPage('progress', () => {
    const began = !refreshing && freshness.refresh === 'running'
    refreshing = freshness.refresh === 'running'
    if (began) onRender(touched)
  })
  values.typed.forEach(onTyped)
  confirmPage(context, guesses, histories)
  freshness.hands.holding.add(() => document.hasFocus() && isOverlayInUse(context))
}
