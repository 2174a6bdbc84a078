import { dragItems } from './arrays/drag-items.js'
import { itemMenu } from './arrays/item-menu.js'
import { createContext } from './editing-context.js'
import type { Editing, EditingHost } from './editing-host.js'
import { loadDocuments } from './live/load-documents.js'
import { showLiveText } from './live/show-live-text.js'
import { createFieldEditor } from './popover/edit-field.js'
import { showNotices } from './show-notices.js'
import { styles } from './styles.js'
import { takeUndoKeys } from './undo-keys.js'

/** Starts editing in the page: the popover, live text, and array items. */
export function startEditing(host: EditingHost): Editing {
  const life = new AbortController()
  const context = createContext(host, life.signal)
  host.addStyles(styles)

  showLiveText(context)
  loadDocuments(context)
  showNotices(context)
  takeUndoKeys(context)
  dragItems(context)
  context.until(
    host.controller.addMenuItems((editable) => itemMenu(context, editable)),
    // An item has a menu once its document has loaded.
    context.store.onChange(host.redraw),
  )

  return { edit: createFieldEditor(context), destroy: () => life.abort() }
}
