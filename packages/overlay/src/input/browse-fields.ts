import { stegaClean } from '@inkpath/stega-encoder'
import { rectsOf } from '../geometry/field-rects.js'
import { isRtl } from '../geometry/surroundings.js'
import { closest, lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import { DIALOG } from '../ui/layer.js'
import { openMenu } from '../ui/menu.js'
import { reveal } from '../ui/reveal.js'
import type { Ui } from '../ui/ui.js'
import { say } from '../words.js'
import { edit } from './activate.js'
import { activeElement } from './active-element.js'

/** How much of a field's text a screen reader hears, in characters. */
const EXCERPT = 80

/** The editables that can be reached now: an open dialog keeps the keyboard to itself. */
function reachable({ page, layer }: Ui): Field[] {
  const around = lineageOf(activeElement()).find(
    (element) => element !== layer.host && element.matches(DIALOG),
  )
  const dialog = around && closest(around, ':modal,[aria-modal=true]')
  const all = page.list()
  return dialog ? all.filter(({ element }) => lineageOf(element).includes(dialog)) : all
}

function isShown(ui: Ui, field: Field): boolean {
  const { visibility } = getComputedStyle(field.targetElement)
  const folded = closest(field.targetElement, 'details:not([open])>:not(summary)')
  return visibility === 'visible' && !folded && rectsOf(field, ui.page).length > 0
}

/** Puts the keyboard focus on a field's label, under a name that says which field it is. */
function goTo(ui: Ui, field: Field, fields: Field[]) {
  const { highlights, options, layer } = ui
  ui.setHovered(field)
  ui.setFocused(field)
  reveal(ui, field, true)
  layer.mount(field.targetElement)
  highlights.draw()
  const { open } = highlights.of(field).label
  const text = field.parts[0]?.text ?? stegaClean(field.targetElement.textContent ?? '')
  const position = { index: fields.indexOf(field) + 1, count: fields.length }
  open.ariaLabel = [
    open.textContent,
    field.node?.path,
    text.trim().slice(0, EXCERPT),
    say(options.words, 'position', position),
  ]
    .filter(Boolean)
    .join(', ')
  open.focus({ preventScroll: true })
}

/** Whether a label has the keyboard focus. */
export function isBrowsing({ highlights, layer }: Ui): boolean {
  return Boolean(highlights.ownerOf(layer.root.activeElement ?? undefined))
}

export function resumeBrowsing(ui: Ui): void {
  if (ui.focused) goTo(ui, ui.focused, reachable(ui))
}

/** Follows a field that the site renders anew, and returns to `origin` when the focus ends. */
function keepKeyboardFocus(ui: Ui, origin: HTMLElement | undefined) {
  let lost = false
  const stop = ui.on('focus', () => {
    const held = Boolean(ui.layer.root.activeElement)
    if (ui.focused) {
      if (lost) resumeBrowsing(ui)
      lost = false
    } else if (ui.focusedNode) lost = held
    else {
      stop()
      if (held) origin?.focus({ preventScroll: true })
    }
  })
}

/** Starts at the field that the editor is nearest to, else at the first in view. */
function startBrowsing(ui: Ui) {
  const { layer, options } = ui
  const origin = activeElement()
  const fields = reachable(ui)
  const within = origin !== document.body && origin
  const shown = (field: Field) => isShown(ui, field)
  const start =
    fields.find((field) => within && within.contains(field.element) && shown(field)) ??
    fields.find((field) => field === (ui.focused ?? ui.hovered)) ??
    fields.find((field) => field.targetElement.getBoundingClientRect().top >= 0 && shown(field)) ??
    fields.findLast(shown)
  layer.announce(say(options.words, start ? 'browseHelp' : 'noFields'))
  if (!start) return
  goTo(ui, start, fields)
  keepKeyboardFocus(ui, origin)
}

export function browseFields(ui: Ui): void {
  ui.page.discoverAll()
  ui.page.whenRead(() => startBrowsing(ui))
}

/** The keys that work while a label has the keyboard focus. */
export function onLabelKey(ui: Ui, field: Field, event: KeyboardEvent): void {
  const { key, shiftKey } = event
  if (event.altKey || event.ctrlKey || event.metaKey) return
  const rtl = isRtl(field.targetElement)
  const forwards = ['ArrowDown', rtl ? 'ArrowLeft' : 'ArrowRight', 'Home'].includes(key)

  if (key === 'F2' || (key === 'Enter' && shiftKey)) edit(ui, field)
  else if (key === 'ContextMenu' || (key === 'F10' && shiftKey)) openMenu(ui, field)
  else if (/^(Arrow|Home|End)/.test(key)) {
    const fields = reachable(ui)
    const ordered = forwards ? fields : fields.toReversed()
    const start = key.startsWith('Arrow') ? ordered.indexOf(field) + 1 : 0
    const next = [...ordered.slice(start), ...ordered].find((other) => isShown(ui, other))
    if (next) goTo(ui, next, fields)
  } else return
  event.preventDefault()
  event.stopPropagation()
}
