import { stegaClean } from '@inkpath/stega-encoder'
import { rectsOf } from '../geometry/rects.js'
import type { Overlay } from '../overlay.js'
import { closest, lineageOf } from '../page/composed-tree.js'
import type { Field } from '../page/field.js'
import { reveal } from '../page/focus-tracker.js'
import { DIALOG } from '../ui/layer.js'
import { openMenu } from '../ui/menu.js'
import { say } from '../words.js'
import { edit } from './activate.js'

/** How much of a field's text a screen reader hears, in characters. */
const EXCERPT = 80

/** What had the keyboard focus before the editor began to browse. */
const origins = new WeakMap<Overlay, HTMLElement>()

function activeElement(root: Document | ShadowRoot = document): HTMLElement | undefined {
  const active = root.activeElement as HTMLElement | null
  return (active?.shadowRoot && activeElement(active.shadowRoot)) ?? active ?? undefined
}

/** The editables that can be reached now: an open dialog keeps the keyboard to itself. */
function reachable({ page, layer }: Overlay): Field[] {
  const around = lineageOf(activeElement()).find(
    (element) => element !== layer.host && element.matches(DIALOG),
  )
  const dialog = around && closest(around, ':modal,[aria-modal=true]')
  const all = page.list()
  return dialog ? all.filter(({ element }) => lineageOf(element).includes(dialog)) : all
}

function isShown(overlay: Overlay, field: Field): boolean {
  const { visibility } = getComputedStyle(field.targetElement)
  const folded = closest(field.targetElement, 'details:not([open])>:not(summary)')
  return visibility === 'visible' && !folded && rectsOf(field, overlay.page).length > 0
}

/** Puts the keyboard focus on a field's label, under a name that says which field it is. */
function goTo(overlay: Overlay, field: Field, fields: Field[]) {
  const { highlights, options, layer } = overlay
  overlay.setHovered(field)
  overlay.setFocused(field)
  reveal(overlay, field, 'instant')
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

/** Starts at the field that the editor is nearest to, else at the first in view. */
export function browseFields(overlay: Overlay): void {
  const { page, layer, options } = overlay
  page.discoverAll()
  const origin = activeElement()
  const fields = reachable(overlay)
  const within = origin !== document.body && origin
  const shown = (field: Field) => isShown(overlay, field)
  const start =
    fields.find((field) => within && within.contains(field.element) && shown(field)) ??
    fields.find((field) => field === (overlay.focused ?? overlay.hovered)) ??
    fields.find((field) => field.targetElement.getBoundingClientRect().top >= 0 && shown(field)) ??
    fields.findLast(shown)
  layer.announce(say(options.words, start ? 'browseHelp' : 'noFields'))
  if (!start) return
  if (origin) origins.set(overlay, origin)
  goTo(overlay, start, fields)
  const stop = overlay.on('focus', (focused) => {
    if (focused) return
    stop()
    if (layer.root.activeElement) origins.get(overlay)?.focus({ preventScroll: true })
    origins.delete(overlay)
  })
}

/** The keys that work while a label has the keyboard focus. */
export function onLabelKey(overlay: Overlay, field: Field, event: KeyboardEvent): void {
  const { key, shiftKey } = event
  if (event.altKey || event.ctrlKey || event.metaKey) return
  const rtl = getComputedStyle(field.targetElement).direction === 'rtl'
  const forwards = ['ArrowDown', rtl ? 'ArrowLeft' : 'ArrowRight', 'Home'].includes(key)

  if (key === 'F2' || (key === 'Enter' && shiftKey)) edit(overlay, field)
  else if (key === 'ContextMenu' || (key === 'F10' && shiftKey)) openMenu(overlay, field)
  else if (/^(Arrow|Home|End)/.test(key)) {
    const fields = reachable(overlay)
    const ordered = forwards ? fields : fields.toReversed()
    const start = key.startsWith('Arrow') ? ordered.indexOf(field) + 1 : 0
    const next = [...ordered.slice(start), ...ordered].find((other) => isShown(overlay, other))
    if (next) goTo(overlay, next, fields)
  } else return
  event.preventDefault()
  event.stopPropagation()
}
