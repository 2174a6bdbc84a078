import { attempt } from '../attempt.js'
import type { EditOpenDetail } from '../controller.js'
import { boxOf } from '../geometry/field-rects.js'
import type { Overlay } from '../overlay.js'
import type { Field } from '../page/field.js'

/** The longest pause between the taps of a double-tap, in milliseconds. */
const DOUBLE_TAP = 400

const lastTaps = new WeakMap<Field, number>()

/** Announces `edit:open`, then tells the studio or opens the field's URL. */
function open(overlay: Overlay, field: Field): void {
  const { connection, options } = overlay
  const { info, node, element } = field
  const detail: EditOpenDetail = {
    origin: info.origin,
    href: info.href,
    data: info.data,
    node,
    element,
  }
  overlay.setFocused(field)
  if (!dispatchEvent(new CustomEvent('edit:open', { detail, cancelable: true }))) return
  const { x, y, width, height } = boxOf(field, overlay.page)
  const rect = { x, y, width, height }
  if (connection.can('focus') && connection.send('focus', { info, node, rect })) return
  const href = options.resolveHref?.(info) ?? info.href
  const url = href && typeof href === 'string' && attempt(() => new URL(href, document.baseURI))
  if (url && /^https?:$/.test(url.protocol)) window.open(url, '_blank', 'noopener')
  else
    console.warn(
      '[inkpath] No studio takes this field. Give it an http(s) href, or set resolveHref.',
      info,
    )
}

export function edit(overlay: Overlay, field: Field): void {
  void overlay.editing?.then((editing) => editing?.edit(field))
}

/** A click opens the editable. The second of two edits the very field that it landed on. */
export function activate(overlay: Overlay, field: Field, event: MouseEvent, touch?: boolean): void {
  const editable = overlay.page.editableOf(field)
  // Safari counts no taps in `detail`.
  const tappedTwice = touch && event.timeStamp - (lastTaps.get(editable) ?? -Infinity) < DOUBLE_TAP
  lastTaps.set(editable, event.timeStamp)
  if (event.detail === 2 || tappedTwice)
    edit(overlay, editable.key === field.key ? editable : field)
  else if (event.detail < 2) open(overlay, editable)
}

/** The editor, not the studio, ends the focus. */
export function blur(overlay: Overlay): void {
  if (overlay.focused) overlay.connection.send('blur', undefined)
  overlay.setFocused(undefined)
}
