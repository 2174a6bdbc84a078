import { formatPath } from '@inkpath/stega-encoder'
import { onAbort } from '@inkpath/stega-encoder/internal'
import type { RefusedEdit, StoreState } from '@inkpath/studio-bridge'
import { button, buttonRow, h } from '../ui/elements.js'
import { shownAsNotice, type EditingContext } from './editing-context.js'

/** A save that takes less than this, in milliseconds, is not worth a notice. */
const SLOW_SAVE = 1000

function drawRefusal({ page, store, say, describe }: EditingContext, refused: RefusedEdit) {
  const { mutations } = refused.transaction
  const { id, locale, patches } = mutations[0]!
  const type = page.documents().find((document) => document.id === id)?.type
  const { title } = describe({ id, type, locale, path: formatPath(patches[0]?.path ?? []) })
  const typed = mutations
    .flatMap((mutation) => mutation.patches)
    .flatMap(({ op }) => ('value' in op ? [op.value] : []))
    .map((value) => (typeof value === 'string' ? value : JSON.stringify(value)))
    .join('\n')
  const text = h(
    'textarea',
    { class: 'e-input', readonly: '', dir: 'auto', 'aria-label': title },
    typed,
  )

  const copy = button(say('copy'), () => {
    text.select()
    // The Clipboard API needs a permission that few studios give their frame.
    document.execCommand('copy')
  })
  const retry = () => {
    store.dismiss(refused)
    store.mutate(mutations).catch(shownAsNotice)
  }
  text.hidden = copy.hidden = !typed
  const again = button(say('retry'), retry, true)
  // The same index would name another item than the one that was meant.
  again.hidden = refused.obstacle === 'listChanged'
  const reason = refused.obstacle ? say(refused.obstacle) : refused.message
  const heading = say('refused', { field: title })
  return h(
    'div',
    { class: 'e-notice e-body', part: 'notice' },
    h('div', { role: 'alert' }, h('strong', {}, heading), h('p', {}, reason)),
    text,
    buttonRow(
      button(say('discard'), () => store.dismiss(refused)),
      copy,
      again,
    ),
  )
}

/** Shows edits that are not saved yet, and keeps refused ones on view until they are dealt with. */
export function showNotices(context: EditingContext) {
  const { view, store, say, onPage, freshness, connection } = context
  const list = h('div')
  const status = h('span', { class: 'e-notice e-status', part: 'notice', role: 'status' })
  const notices = h('div', { class: 'e-notices' }, list, status)
  const drawn = new Map<string, HTMLElement>()
  let timer: ReturnType<typeof setTimeout> | undefined

  function showStatus() {
    const { saving } = store.state
    status.dataset.state = saving
    const text = saving === 'saved' ? '' : say(saving)
    if (status.textContent !== text) status.textContent = text
  }

  function update({ saving, refused }: StoreState) {
    clearTimeout(timer)
    if (saving === 'saved' || saving === 'offline' || status.textContent) showStatus()
    else timer = setTimeout(showStatus, SLOW_SAVE)

    for (const [id, notice] of drawn) {
      if (refused.some(({ transaction }) => transaction.id === id)) continue
      drawn.delete(id)
      notice.remove()
    }
    for (const edit of refused) {
      const { id } = edit.transaction
      if (!drawn.has(id)) drawn.set(id, list.appendChild(drawRefusal(context, edit)))
    }
  }

  const behind = h(
    'div',
    { class: 'e-notice e-body', part: 'notice' },
    h('p', { role: 'alert' }, say('refreshFailed')),
    buttonRow(button(say('retry'), () => connection.refresh({ source: 'manual' }), true)),
  )
  onPage('progress', () => {
    if (freshness.refresh !== 'failed') behind.remove()
    else if (!behind.parentNode) list.append(behind)
  })

  view.root.append(notices)
  update(store.state)
  onAbort(context.signal, store.onState(update), () => {
    clearTimeout(timer)
    notices.remove()
  })
}
