import type { Overlay } from '../overlay.js'
import { exclusiveSlot, isActive } from '../ui/highlights.js'
import { fieldAt, type Point } from './hit-test.js'

/** How long, in milliseconds, the pointer may pause on its way to a label or slot. */
const PATIENCE = 300

export function targetOf(event: Event): Element | undefined {
  return event.composedPath().find((target) => target instanceof Element)
}

/** Keeps `hovered` on the editable under the pointer. */
export function trackHover(overlay: Overlay): void {
  const { layer, highlights, page } = overlay
  let last: Point | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  /** A plugin that holds the focus, a menu and an exclusive slot each keep their editable. */
  function isHeld() {
    const inSlot = layer.host.matches(':focus-within') && !layer.root.activeElement
    return (inSlot && overlay.hovered) || overlay.menu || exclusiveSlot(overlay)
  }

  function hover(target: Element | undefined, point: Point) {
    if (isHeld()) return
    const field = isActive(overlay) && target?.isConnected && fieldAt(overlay, target, point)
    overlay.setHovered(field ? page.editableOf(field) : undefined)
  }

  function onMove(event: PointerEvent) {
    if (event.pointerType === 'touch' || !overlay.enabled) return
    const { hovered, extras } = overlay
    const from = last
    const point = (last = { x: event.clientX, y: event.clientY })
    const still = from?.x === point.x && from.y === point.y
    const target = targetOf(event)
    const settle = () => hover(target, point)
    // Scrolling to a field by keyboard moves the page under a resting pointer.
    if (still && layer.root.activeElement) return
    clearTimeout(timer)

    if (event.composedPath().includes(layer.host)) {
      if (!isHeld()) overlay.setHovered(highlights.ownerOf(event) ?? hovered)
      return
    }
    if (!extras) void overlay.loadExtras().then(() => last === point && settle())
    const field = hovered && target && fieldAt(overlay, target, point)
    if (field && page.editableOf(field) === hovered) return
    const leaving = hovered && from && !still && highlights.of(hovered)
    if (leaving && extras?.isHeadingFor(leaving, from, point)) timer = setTimeout(settle, PATIENCE)
    else settle()
  }

  overlay.listen('pointermove', onMove)
  // Browsers send this, and no move, when content scrolls or shifts under a resting pointer.
  overlay.listen('pointerover', (event) => {
    if (event.clientX === last?.x && event.clientY === last.y) onMove(event)
  })
  overlay.listen('pointerout', (event) => {
    if (event.relatedTarget || event.pointerType === 'touch' || layer.root.activeElement) return
    clearTimeout(timer)
    last = undefined
    if (!isHeld()) overlay.setHovered(undefined)
  })
  overlay.signal.addEventListener('abort', () => clearTimeout(timer))
}
