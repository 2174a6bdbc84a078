// Brings the focused field into view. The site is asked first, because only it can open its own tab
// or slide. That may take it a moment, so the field is watched until it shows, or plainly will not.
// A smooth scroller that is still gliding undoes our scrolling, so that is repeated once it rests.

import type { FieldNode } from '@inkpath/stega-encoder'
import { onAbort } from '@inkpath/stega-encoder/internal'
import type { PreviewConnection } from '@inkpath/studio-bridge'
import type { EditRevealDetail } from '../controller.js'
import { aimFocus, findEditables } from '../focus.js'
import { hasArea } from '../geometry/rects.js'
import { OBSCURITY, unfold } from '../geometry/visibility.js'
import type { Field } from '../page/field.js'
import type { UiParts } from './parts.js'
import { reveal, sightOf } from './reveal.js'

/** How often a field that does not show is looked at, and how many milliseconds apart. */
const [LOOKS, PAUSE] = [10, 100]

/** How many more looks a field gets while the page is scrolling. */
const LOOKS_IN_MOTION = 30

export function createShowFocus(parts: UiParts, connection: PreviewConnection, redraw: () => void) {
  const { state, page, life, sight } = parts
  let timer: ReturnType<typeof setTimeout> | undefined
  let onAppear: (() => void) | undefined
  /** Since the last look. */
  let hasScrolled = false
  /** The editor has used the page since the focus came, and so decides where it stands. */
  let isTakenOver = false

  const noteScroll = () => (hasScrolled = true)

  /** Tells whether the site leaves the rest to us. */
  function askSite(node: FieldNode | undefined, element: Element | undefined) {
    const detail: EditRevealDetail = { node, element }
    const init = { detail, bubbles: true, composed: true, cancelable: true }
    const { bypassed } = state
    // The listener may click one of the site's controls that is an editable itself.
    state.bypassed = true
    const isOurs = (element ?? document.documentElement).dispatchEvent(
      new CustomEvent('edit:reveal', init),
    )
    state.bypassed = bypassed
    return isOurs
  }

  function show(target: FieldNode | Field, scroll: boolean) {
    const given = 'element' in target ? target : undefined
    const node = given ? given.node : (target as FieldNode)
    const isWanted = () => (given ? state.focused === given : state.focusedNode === node)
    const aim = () => given ?? aimFocus(state, page, sight.obscurityOf, node!)
    if (!isWanted()) return
    clearTimeout(timer)
    onAppear = undefined
    aim()
    if (!scroll || !state.enabled) return

    // The field itself, even where it is not displayed and a parent stands for it.
    const nearest = given
      ? [given]
      : findEditables(page, node!, (field) => sight.obscurityOf(field) / 2)
    const own = nearest.includes(state.focused!) ? state.focused : nearest[0]
    const isOurs = askSite(node, own?.element)
    if (own && isOurs) unfold(own.targetElement)
    let last: { field?: Field; obscurity: number; top?: number } | undefined
    let hasArrived = false
    isTakenOver = false

    function look(left: number) {
      if (!isWanted()) return
      aim()
      const field = state.focused
      const obscurity = field ? sight.obscurityOf(field) : OBSCURITY.absent
      const canShow = obscurity < OBSCURITY.folded
      const seen = field && canShow ? sightOf(parts, field) : undefined
      const top = seen && Math.round(seen.box.top)
      const isNew = !last || field !== last.field || obscurity < last.obscurity
      const rests = !isNew && !hasScrolled && top === last?.top
      if (isNew) hasArrived = false
      const mayScroll = isOurs && !isTakenOver && (isNew || (rests && canShow && !hasArrived))
      const moves = field && mayScroll && reveal(parts, field)
      hasArrived ||= rests && !moves
      last = { field, obscurity, top }
      hasScrolled = false
      addEventListener('scroll', noteScroll, { capture: true, once: true, signal: life.signal })
      redraw()
      const shown = Boolean(seen && hasArea(seen.shown))
      const isSettled = shown && hasArrived && (field === own || !own?.element.isConnected)
      const limit = canShow && !hasArrived ? -LOOKS_IN_MOTION : 0
      if (left > limit && !isSettled) timer = setTimeout(look, PAUSE, left - 1)
      else {
        if (node) connection.send('focusResult', { node, shown })
        if (!field) onAppear = () => show(target, true)
      }
    }
    look(LOOKS)
  }

  // The focus stays on a field while the page renders it anew, or until it appears.
  const lostNode = () => !state.focused && state.focusedNode
  function findAgain() {
    const node = lostNode()
    if (node) aimFocus(state, page, sight.obscurityOf, node)
  }
  state.on('editables', () => lostNode() && page.whenRead(findAgain))
  state.on('focus', (field) => field && queueMicrotask(() => onAppear?.()))
  for (const type of ['wheel', 'pointerdown', 'keydown']) {
    const options = { capture: true, passive: true, signal: life.signal }
    addEventListener(type, () => (isTakenOver = true), options)
  }
  onAbort(life.signal, () => clearTimeout(timer))
  return show
}
