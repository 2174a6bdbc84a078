import type { FieldNode } from '@inkpath/stega-encoder'
import { documentKey, pathOf } from '@inkpath/stega-encoder/internal'
import type { MenuItem } from '../../controller.js'
import { lifetimeOf } from '../../lifetime.js'
import type { Field } from '../../page/field.js'
import { isItem } from '../../page/item-around.js'
import type { EditingContext } from '../editing-context.js'
import { dragItems } from './drag-items.js'
import { keptInsertion } from './kept-insertion.js'
import type { LazyItems } from './start-items.js'

/** The browser presses no button for a script's key. */
function pressAgain(target: Element | null, event: KeyboardEvent) {
  const isUnhandled = target?.dispatchEvent(new KeyboardEvent('keydown', event))
  const presses = event.key === 'Enter' || event.key === ' '
  if (isUnhandled && presses && target instanceof HTMLButtonElement) target.click()
}

/** Loads the code for array items when one is first highlighted or dragged. */
export function awaitItems(context: EditingContext) {
  const { controller, state, view, guard, store, say, signal } = context
  let loading: Promise<void> | undefined
  let hasFailed = false
  let isWaiting = false
  /** The documents that a menu has waited for. One that was refused is not waited for again. */
  const awaited = new Set<string>()

  async function start() {
    const module = await lifetimeOf(signal).load(import('./start-items.js'))
    items.loaded = module?.startItems(context)
    hasFailed = !module
    view.redraw()
  }

  const load = () => (loading ??= start())
  const items: LazyItems = {
    use: (task) => (items.loaded ? task(items.loaded) : void load().then(() => task(items.loaded))),
  }

  /** A menu that is opened meanwhile gets its entries, and then the keys that were meant for them. */
  async function awaitEntries(node: FieldNode) {
    const waiting = new AbortController()
    const pressed: { menu: unknown; event: KeyboardEvent }[] = []
    lifetimeOf(waiting.signal).listen('keydown', (event) =>
      pressed.push({ menu: state.menu, event }),
    )
    isWaiting = true
    await Promise.allSettled([load(), store.getDocument(node).getSnapshot()])
    isWaiting = false
    awaited.add(documentKey(node))
    waiting.abort()
    view.redraw()

    const { menu } = state
    if (!menu) return
    menu.close()
    view.openMenu(menu.field, menu.point)
    for (const key of pressed) if (key.menu === menu) pressAgain(view.root.activeElement, key.event)
  }

  /** Each label asks for its field's menu, so this is the first to hear of an item. */
  function menuOf(field: Field): MenuItem[] {
    const node = (isItem(field) ? field : view.itemAround(field))?.node
    const obstacle = node && guard.obstacleTo(node, pathOf(node))
    if (!node || hasFailed || (obstacle && obstacle !== 'listChanged')) return []
    if (items.loaded && (guard.draftOf(node) !== undefined || awaited.has(documentKey(node)))) {
      return items.loaded.menuOf(field)
    }
    if (!isWaiting) void awaitEntries(node)
    return [{ title: say('loading'), disabled: true, run() {} }]
  }

  dragItems(context, items)
  controller.addMenuItems((editable) => menuOf(editable as Field))
  // An item has a menu once its document has loaded, and again once the page has refreshed.
  for (const type of ['change', 'progress'] as const) context.onPage(type, view.redraw)
  if (keptInsertion()) void load()
}
