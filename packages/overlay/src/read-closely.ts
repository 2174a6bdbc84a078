import type { FieldNode, Json } from '@inkpath/stega-encoder'
import { attempt, onAbort, pathOf } from '@inkpath/stega-encoder/internal'
import type { Markup } from '@inkpath/studio-bridge'
import { valueAt } from '@inkpath/studio-bridge/fields/internal'
import type { Needs } from './input/parts.js'
import { descendantsOf } from './page/composed-tree.js'
import { PLACES_KEY, trackEmptyFields } from './page/empty-fields.js'
import type { rememberFields } from './page/field-memory.js'
import type { Found } from './page/field-table.js'
import { readScatteredMarks } from './page/scattered-marks.js'

interface Options {
  markup: Markup
  inStudio: boolean
  /** Adds the fields that matching has found in an element. */
  addMatches(element: Element, found: Found[]): Found[]
  draftOf(node: FieldNode): Json | undefined
  richTextOf(node: FieldNode): FieldNode | undefined
}

/**
 * Teaches the index the fields that no one element gives away: those whose mark lies apart from
 * their text, and those that are empty.
 */
export function readClosely(
  { state, page, life }: Needs<'state' | 'page' | 'life'>,
  { markup, inStudio, addMatches, draftOf, richTextOf }: Options,
) {
  const scattered = readScatteredMarks(page, markup, life.signal)
  const empties = trackEmptyFields(page, { isCleared, richTextOf }, updateSoon)
  let memory: Promise<ReturnType<typeof rememberFields> | undefined> | undefined
  let frame = 0

  function isCleared(node: FieldNode) {
    const draft = draftOf(node)
    if (draft === undefined) return undefined
    const value = valueAt(draft, pathOf(node)) ?? ''
    if (typeof value === 'string') return !value.trim()
    return Boolean(richTextOf(node)) && !/"text":" *[^" ]/.test(JSON.stringify(value))
  }

  const loadMemory = () =>
    (memory ??= life
      .load(import('./page/field-memory.js'))
      .then((module) => module?.rememberFields(page, empties)))

  function update() {
    frame = 0
    const fields = empties.list()
    fields.forEach(empties.visit)
    if (fields.length)
      void loadMemory().then((loaded) => fields.forEach((field) => loaded?.note(field)))
    state.emit('change')
  }

  function updateSoon() {
    frame ||= requestAnimationFrame(update)
  }

  function* affected() {
    for (const element of descendantsOf(document))
      yield scattered.affects(element) || empties.affects(element) ? element : undefined
  }

  page.amendWith(
    {
      amend: (element, found, previous) =>
        empties.amend(element, addMatches(element, scattered.amend(element, found)), previous),
      onWrite: empties.onWrite,
    },
    affected(),
  )

  const recall = () => void memory?.then((loaded) => loaded?.recall())
  state.on('hover', (field) => field && empties.visit(state.hovered!))
  function noteFocused() {
    const field = state.focused
    if (!field) return
    empties.visit(field)
    if (empties.adoptionFor(field)) void loadMemory().then((loaded) => loaded?.note(field))
  }
  state.on('focus', noteFocused)
  // By now the document has loaded, which tells whether the field is part of rich text.
  addEventListener('edit:typing', noteFocused, { signal: life.signal })
  state.on('editables', recall)
  if (inStudio || attempt(() => sessionStorage.getItem(PLACES_KEY))) void loadMemory()
  recall()
  onAbort(life.signal, () => cancelAnimationFrame(frame))
  return empties
}
