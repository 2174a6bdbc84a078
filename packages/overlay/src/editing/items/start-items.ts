import type { Field } from '../../page/field.js'
import type { EditingContext } from '../editing-context.js'
import { followDrag, type Pointer } from './follow-drag.js'
import { itemMenu } from './item-menu.js'
import { createLists } from './lists.js'
import { showHandles } from './show-handles.js'
import { showInserted } from './show-inserted.js'
import { itemStyles } from './styles.js'

type Items = ReturnType<typeof startItems>

/** This module, as the code that is there before it sees it. */
export interface LazyItems {
  loaded?: Items
  /** Calls `task` at once if it has loaded, else when it has. If that fails, `task` gets nothing. */
  use(task: (loaded: Items | undefined) => void): void
}

/** Gives array items their handles, their menu and their dragging. */
export function startItems(context: EditingContext) {
  context.view.addStyles(itemStyles)
  const items = { ...context, ...createLists(context), onInserted: showInserted(context) }
  return {
    grippedBy: showHandles(items),
    menuOf: (field: Field) => itemMenu(items, field),
    followDrag: (item: Field, pointer: Pointer) => followDrag(context, item, pointer),
  }
}
