import { onAbort } from '@inkpath/stega-encoder/internal'
import type { RefusedEdit, StoreState } from '@inkpath/studio-bridge'
import { button, buttonRow, h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { drawNotice, drawNotSaved, drawRefusal } from './draw-refusal.js'

/** A save that takes less than this, in milliseconds, is not worth a notice. */
const SLOW_SAVE = 1000

/** Shows edits that are not saved yet, and keeps refused ones on view until they are dealt with. */
export function showNotices(context: EditingContext) {
  const { view, store, say, onPage, freshness, connection } = context
  const list = h('div')
  const status = h('span', { class: 'e-notice e-status', part: 'notice', role: 'status' })
  const notices = h('div', { class: 'e-notices' }, list, status)
  const drawn = new Map<RefusedEdit, HTMLElement>()
  let timer: ReturnType<typeof setTimeout> | undefined

  let toldOf: StoreState['skipped']
  const undoNotice: HTMLElement = drawNotice(
    h('p', { role: 'alert' }, say('skipped')),
    buttonRow(button(say('close'), () => undoNotice.remove())),
  )

  function showStatus() {
    const { saving, pending } = store.state
    const isHeld = saving === 'unsaved' && !pending.length && !context.values.isSaved()
    status.dataset.state = saving
    const text = saving === 'saved' ? '' : say(isHeld ? 'held' : saving)
    if (status.textContent !== text) status.textContent = text
  }

  function update({ saving, refused, skipped }: StoreState) {
    clearTimeout(timer)
    if (saving === 'saved' || saving === 'offline' || status.textContent) showStatus()
    else timer = setTimeout(showStatus, SLOW_SAVE)

    const listed = refused.filter(({ group }) => !group || !context.shownInSurface.has(group))
    for (const [edit, notice] of drawn) {
      if (listed.includes(edit)) continue
      drawn.delete(edit)
      notice.remove()
    }
    for (const edit of listed) {
      if (!drawn.has(edit)) drawn.set(edit, list.appendChild(drawRefusal(context, edit)))
    }

    if (!skipped) undoNotice.remove()
    else if (skipped !== toldOf) list.append(undoNotice)
    toldOf = skipped
  }

  const behind = drawNotice(
    h('p', { role: 'alert' }, say('refreshFailed')),
    buttonRow(button(say('retry'), () => connection.refresh({ source: 'manual' }), true)),
  )
  onPage('progress', () => {
    if (freshness.refresh !== 'failed') behind.remove()
    else if (!behind.parentNode) list.append(behind)
  })

  context.dropped.add(({ field, reason }) => {
    const notice: HTMLElement = drawNotice(
      drawNotSaved(context, field, reason),
      buttonRow(button(say('close'), () => notice.remove())),
    )
    list.append(notice)
  })

  view.root.append(notices)
  update(store.state)
  const redraw = context.shownInSurface.onChange(() => update(store.state))
  onAbort(context.signal, store.onState(update), redraw, () => {
    clearTimeout(timer)
    notices.remove()
  })
}
