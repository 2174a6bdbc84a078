import { formatPath, type FieldNode, type Json } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import type { DocumentRef } from '@inkpath/studio-bridge'
import type { Point } from '../geometry/rects.js'
import type { Field } from '../page/field.js'
import { createFieldEditor } from './edit-field.js'
import { createContext, type EditingContext, type EditingHost } from './editing-context.js'
import { awaitItems } from './items/await-items.js'
import { takeUndoKeys } from './keys.js'
import { richTextPath } from './formats/known-formats.js'
import { showLiveText } from './live/show-live-text.js'
import { showNotices } from './notices/show-notices.js'
import { pictureStyles } from './pictures/styles.js'
import { styles } from './styles.js'

/** A page's own documents come first; the hundreds in a listing can wait to be pointed at. */
const EAGER_DOCUMENTS = 20

/** Loads the documents that are likely to be edited, so that their changes arrive. */
function loadDocuments({ controller, page, connection, store, freshness }: EditingContext) {
  function load(document: DocumentRef | undefined) {
    if (document && connection.can('snapshots') && !freshness.published) store.getDocument(document)
  }

  function loadForPage() {
    if (!connection.can('snapshots')) return
    page.documents().slice(0, EAGER_DOCUMENTS).forEach(load)
    load(connection.latest('focus')?.node)
  }

  controller.on('editables', loadForPage)
  connection.onStatus(loadForPage)
  connection.on('perspective', loadForPage)
  connection.on('focus', ({ node }) => load(node))
  controller.on('hover', (editable) => load(editable?.node))
  controller.on('focus', (editable) => load(editable?.node))
  loadForPage()
}

export interface Editing {
  /** A double-click, or its keyboard equivalent. */
  edit(field: Field, point?: Point): void
  /** The document as it is being edited, where the page shows drafts. */
  draftOf(document: DocumentRef): Json | undefined
  /** The field of rich text that is edited as a whole in this one's place. */
  richTextOf(node: FieldNode): FieldNode | undefined
}

/** Starts editing in the page: typing, live text, and array items. */
export function startEditing(host: EditingHost): Editing {
  const context = createContext(host)
  const { view, guard, freshness } = context
  view.addStyles(styles + pictureStyles)

  showLiveText(context)
  loadDocuments(context)
  showNotices(context)
  takeUndoKeys(context)
  awaitItems(context)

  return {
    edit: createFieldEditor(context),
    draftOf: (document) => (freshness.published ? undefined : guard.draftOf(document)),
    richTextOf(node) {
      const isWhole = host.options.editor !== 'popover' && !freshness.published
      const path = isWhole && richTextPath(guard.draftOf(node), pathOf(node))
      return path ? { ...node, path: formatPath(path) } : undefined
    },
  }
}
