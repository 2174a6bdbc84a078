import { stegaClean } from '@inkpath/stega-encoder'
import { boxOfElement } from '../geometry/frames.js'
import { isRtl } from '../geometry/surroundings.js'
import { OBSCURITY } from '../geometry/visibility.js'
import { activeElement, closest, lineageOf } from '../page/composed-tree.js'
import { DIALOG } from '../page/dialogs.js'
import type { Field } from '../page/field.js'
import { labelButtonOf } from './label-clicks.js'
import type { InputParts } from './parts.js'

/** How much of a field's text a screen reader hears, in characters. */
const EXCERPT = 80

/** Browsing is moving from field to field by keyboard. The focus is on the current one's label. */
export function browseFields(parts: InputParts) {
  const { state, page, life, sight, actions, view, say } = parts
  /** The editables that can be reached now: an open dialog keeps the keyboard to itself. */
  function reachable(): Field[] {
    const around = lineageOf(activeElement()).find(
      (element) => element !== view.root.host && element.matches(DIALOG),
    )
    const dialog = around && closest(around, ':modal,[aria-modal=true]')
    const all = page.list()
    return dialog ? all.filter(({ element }) => lineageOf(element).includes(dialog)) : all
  }

  const isShown = (field: Field) => sight.obscurityOf(field) < OBSCURITY.folded

  /** Puts the keyboard focus on a field's label, under a name that says which field it is. */
  function goTo(field: Field, fields = reachable()) {
    state.setHovered(field)
    state.setFocused(field)
    const label = view.showLabel(field)
    const text = field.parts[0]?.text ?? stegaClean(field.targetElement.textContent ?? '')
    const position = say('position', { index: fields.indexOf(field) + 1, count: fields.length })
    const excerpt = text.trim().slice(0, EXCERPT)
    label.ariaLabel = [label.textContent, field.node?.path, excerpt, position]
      .filter(Boolean)
      .join(', ')
    label.focus({ preventScroll: true })
  }

  const isBrowsing = () => Boolean(view.ownerOf(view.root.activeElement ?? undefined))
  const resume = () => state.focused && !life.signal.aborted && goTo(state.focused)

  /** Follows a field that the site renders anew, and returns to `origin` when the focus ends. */
  function keepKeyboardFocus(origin: HTMLElement | undefined) {
    let lost = false
    const stop = state.on('focus', () => {
      const held = Boolean(view.root.activeElement)
      if (state.focused) {
        if (lost) resume()
        lost = false
      } else if (state.focusedNode) lost = held
      else {
        stop()
        if (held) origin?.focus({ preventScroll: true })
      }
    })
  }

  /** Starts at the field that the editor is nearest to, else at the first in view. */
  function begin(atFocused = false) {
    const origin = activeElement()
    const fields = reachable()
    const within = !atFocused && origin !== document.body && origin
    const first =
      fields.find((field) => within && within.contains(field.element) && isShown(field)) ??
      fields.find((field) => field === (state.focused ?? state.hovered)) ??
      fields.find((field) => boxOfElement(field.targetElement).top >= 0 && isShown(field)) ??
      fields.findLast(isShown)
    view.announce(say(first ? 'browseHelp' : 'noFields'))
    if (!first) return
    goTo(first, fields)
    keepKeyboardFocus(origin)
  }

  function start() {
    page.discoverAll()
    page.whenRead(() => begin())
  }

  /** The studio hands over the keyboard, at the field that it has focused. */
  const enter = () => page.whenRead(() => begin(true))

  function onLabelKey(event: KeyboardEvent): void {
    const { key, shiftKey } = event
    const field = view.ownerOf(labelButtonOf(event))
    if (!field || event.altKey || event.ctrlKey || event.metaKey) return
    const rtl = isRtl(field.targetElement)
    const forwards = ['ArrowDown', rtl ? 'ArrowLeft' : 'ArrowRight', 'Home'].includes(key)

    if (key === 'F2' || (key === 'Enter' && shiftKey)) actions.edit?.(field)
    else if (key === 'ContextMenu' || (key === 'F10' && shiftKey)) view.openMenu(field)
    else if (/^(Arrow|Home|End)/.test(key)) {
      const fields = reachable()
      const ordered = forwards ? fields : fields.toReversed()
      const from = key.startsWith('Arrow') ? ordered.indexOf(field) + 1 : 0
      const next = [...ordered.slice(from), ...ordered].find(isShown)
      if (next) goTo(next, fields)
    } else return
    event.preventDefault()
    event.stopPropagation()
  }

  /** Returns the function that gives the keyboard focus back, unless it has gone elsewhere. */
  function rememberFocus(): () => void {
    const opener = activeElement()
    // A label goes with its highlight, so it is found again by its field.
    const wasOnLabel = isBrowsing()
    return () => {
      const isLost = document.hasFocus() && document.activeElement === document.body
      if (!isLost || life.signal.aborted) return
      if (wasOnLabel) resume()
      else opener?.focus({ preventScroll: true })
    }
  }

  let suspendedWhileBrowsing = false

  /** Hides the highlights and leaves input alone, until the returned function is called. */
  function suspend(): () => void {
    const hold = {}
    state.menu?.close()
    suspendedWhileBrowsing ||= isBrowsing()
    state.suspensions.add(hold)
    state.emit('change')
    return () => {
      state.suspensions.delete(hold)
      state.emit('change')
      // Whatever suspended the overlay closes first, and then the label gets its focus back.
      queueMicrotask(() => {
        if (state.suspensions.size) return
        if (suspendedWhileBrowsing) resume()
        suspendedWhileBrowsing = false
      })
    }
  }

  view.entry.onclick = start
  view.root.addEventListener('keydown', onLabelKey as EventListener)
  return { start, enter, rememberFocus, suspend }
}
