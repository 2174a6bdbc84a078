import { attempt } from '@inkpath/stega-encoder/internal'
import type { PreviewConnection } from '@inkpath/studio-bridge'
import type { EditOpenDetail } from '../controller.js'
import type { Point } from '../geometry/rects.js'
import type { VisualEditingOptions } from '../options.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import type { OverlayState } from '../state.js'
import type { Sight } from './hit-test.js'

/** The longest pause between the taps of a double-tap, in milliseconds. */
const DOUBLE_TAP = 400

/** The start of `cms.example/edit` or `localhost:3000`, and not of a file such as `edit.php`. */
const BARE_HOST = /^(?=(localhost|([\w-]+\.)+(?!html?\b|php\b|aspx?\b)[\w-]+)(:\d+)?([/?#]|$))/i

/** What an editor does to a field, whether by pointer or by keyboard. */
export interface Actions {
  /** A click opens the editable. The second of two edits the very field that it landed on. */
  activate(field: Field, event: MouseEvent, touch?: boolean): void
  /** Set once a studio allows editing in the page. */
  edit?: (field: Field, point?: Point) => void
  /** The editor, not the studio, ends the focus. */
  blur(): void
}

export function createActions(
  {
    state,
    page,
    sight,
    connection,
  }: { state: OverlayState; page: PageIndex; sight: Sight; connection: PreviewConnection },
  options: Pick<VisualEditingOptions, 'resolveHref'>,
): Actions {
  let hinted = false
  const lastTaps = new WeakMap<Field, number>()

  /** Announces `edit:open`, then tells the studio or opens the field's URL. */
  function open(field: Field): void {
    const { info, node, element } = field
    const { origin, data } = info
    const detail: EditOpenDetail = { origin, href: info.href, data, node, element }
    state.setFocused(field)
    if (!dispatchEvent(new CustomEvent('edit:open', { detail, cancelable: true }))) return
    const { x, y, width, height } = sight.boxOf(field)
    const rect = { x, y, width, height }
    if (connection.can('focus') && connection.send('focus', { info, node, rect })) return
    const href = options.resolveHref?.(info) ?? info.href
    const url =
      href && attempt(() => new URL(href.replace(BARE_HOST, 'https://'), document.baseURI))
    if (url && /^https?:$/.test(url.protocol)) return void window.open(url, '_blank', 'noopener')
    const hint =
      'No studio takes this field. Give it an http(s) href, set resolveHref, or cancel edit:open.'
    if (!hinted) console.warn(`[inkpath] ${hint}`, info)
    hinted = true
  }

  const actions: Actions = {
    activate(field, event, touch) {
      const { detail, timeStamp } = event
      const editable = page.editableOf(field)
      // Safari counts no taps in `detail`.
      const tappedTwice = touch && timeStamp - (lastTaps.get(editable) ?? -Infinity) < DOUBLE_TAP
      lastTaps.set(editable, timeStamp)
      if (detail === 2 || tappedTwice)
        actions.edit?.(editable.key === field.key ? editable : field, event)
      else if (detail < 2) open(editable)
    },
    blur() {
      if (state.focused) connection.send('blur', undefined)
      state.setFocused()
    },
  }
  return actions
}
