import { formatPath, type Json } from '@inkpath/stega-encoder'
import { attempt, isEqual, isSameDocument, onAbort, pathOf } from '@inkpath/stega-encoder/internal'
import { valueAt } from '@inkpath/studio-bridge'
import { cover } from '../../geometry/move-to.js'
import { lifetimeOf } from '../../lifetime.js'
import type { Field } from '../../page/field.js'
import { isItem } from '../../page/item-around.js'
import { h } from '../../ui/elements.js'
import { pinPath, type EditingContext } from '../editing-context.js'
import { findItem, type ArrayItem } from './array-item.js'
import { edgeOf, type Flow } from './item-layout.js'
import { forgetInsertion, keepInsertion, keptInsertion, type Awaited } from './kept-insertion.js'

/** A site need not show every item. This long after the save, in milliseconds, the wait ends. */
const PATIENCE = 15_000

interface Insertion {
  beside: Field
  neighbour: ArrayItem
  after: boolean
  flow: Flow
  value: Json
  title: string
  saved: Promise<unknown>
}

/** Gives the function that marks where a new item will be, and selects it once the page has it. */
export function showInserted(context: EditingContext) {
  const { page, view, state, store, controller, say } = context
  let waiting: AbortController | undefined

  function isAwaited({ array, ref }: Awaited, field: Field) {
    if (!isItem(field) || !isSameDocument(field.node!, array)) return false
    const path = pinPath(store.getDocument(array).get(), pathOf(field.node!).slice(0, -1))
    // While the page shows the old order, an item that it names by index is not found.
    const item = formatPath(path) === array.path && findItem(context, field.node)
    return item && (typeof ref === 'number' ? item.index === ref : isEqual(item.ref, ref))
  }

  function waitFor(awaited: Awaited, saved: Promise<unknown>) {
    waiting?.abort()
    const life = (waiting = new AbortController())
    const end = () => life.abort()
    // The page may take a while, and the editor need not wait for it.
    let [hasScrolled, hasPressed] = [false, false]
    const { listen } = lifetimeOf(life.signal)
    for (const type of ['wheel', 'scroll'] as const) listen(type, () => (hasScrolled = true))
    listen('pointerdown', () => (hasPressed = true))

    function look() {
      const { array, ref } = awaited
      const document = store.getDocument(array).get()
      // Undone, or refused.
      if (document && valueAt(document, [...pathOf(array), ref]) === undefined) return end()
      const found = page.fieldsOfDocument(array.id).find((field) => isAwaited(awaited, field))
      if (!found) return
      end()
      if (!state.active || state.menu || hasPressed) return
      controller.focus(page.editableOf(found), { scroll: !hasScrolled })
    }

    const lookSoon = () => queueMicrotask(() => life.signal.aborted || look())
    onAbort(
      life.signal,
      controller.on('editables', lookSoon),
      context.onPage('change', lookSoon),
      context.onPage('progress', lookSoon),
      forgetInsertion,
    )
    context.signal.addEventListener('abort', end, life)
    saved.then(() => {
      // Not on `pagehide`, which comes too late for a frame that has no storage of its own.
      if (!life.signal.aborted) keepInsertion(awaited)
      setTimeout(end, PATIENCE)
    }, end)
    // After a reload, the document has yet to load.
    store.getDocument(awaited.array).getSnapshot().then(lookSoon, end)
    return life.signal
  }

  const kept = keptInsertion()
  forgetInsertion()
  if (kept && Date.now() - kept.at < PATIENCE)
    attempt(() => waitFor(kept.awaited, Promise.resolve()))

  return ({ beside, neighbour, after, flow, value, title, saved }: Insertion) => {
    const { node, path, keyName, index } = neighbour
    const key = valueAt(value, [keyName])
    const ref = typeof key === 'string' ? { [keyName]: key } : index + Number(after)
    const signal = waitFor({ array: { ...node, path: formatPath(path) }, ref }, saved)
    const label = h('span', { role: 'status' }, say('adding', { title }))
    const marker = h('div', { class: 'e-pending', part: 'pending-item' }, label)
    view.root.append(marker)
    const unfollow = view.follow(beside, (box) => {
      marker.hidden = !box.height
      cover(marker, edgeOf(box, flow, after))
    })
    onAbort(signal, unfollow, () => marker.remove())
  }
}
