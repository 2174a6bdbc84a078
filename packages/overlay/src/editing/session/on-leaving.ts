import type { Json } from '@inkpath/stega-encoder'
import { onAbort } from '@inkpath/stega-encoder/internal'
import { findEditables } from '../../focus.js'
import type { Field } from '../../page/field.js'
import type { EditingContext } from '../editing-context.js'

/** A render may take an element away some frames before it brings the next, in milliseconds. */
export const RENDER_GAP = 400

const address = () => location.pathname + location.search

/** Calls `leave` once the field is no longer on the page, in this element or in any other. */
export function onLeaving(
  { controller, page }: EditingContext,
  field: Field,
  { signal, value }: { signal: AbortSignal; value(): Json | undefined },
  leave: () => void,
) {
  const opened = address()
  const { pathname } = location
  let { element } = field
  let timer: ReturnType<typeof setTimeout> | undefined

  function isShown() {
    if (page.isOnPage(field)) return true
    // Another page may show the same field, but the editor has not opened it there.
    if (location.pathname !== pathname) return false
    const [successor] = findEditables(page, field.node!, () => 0)
    if (successor) element = successor.element
    if (successor || address() !== opened) return Boolean(successor)
    // Typing can cost a text its mark: by emptying it, or by making it look like a URL.
    return !`${value() ?? ''}`.trim() || (element.isConnected && !page.fieldsOf(element).length)
  }

  function check() {
    clearTimeout(timer)
    if (isShown()) return
    if (address() !== opened) leave()
    else timer = setTimeout(() => isShown() || leave(), RENDER_GAP)
  }

  onAbort(signal, controller.on('editables', check), () => clearTimeout(timer))
}
