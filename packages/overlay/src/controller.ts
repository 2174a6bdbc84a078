import type { EditInfo, FieldNode, SourceDocuments, Sources } from '@inkpath/stega-encoder'
import type { DocumentRef, DocumentStore, PreviewConnection } from '@inkpath/studio-bridge'

/** One field on the page. The same object for as long as its element shows that field. */
export interface Editable {
  readonly info: EditInfo
  /** Absent when the mark holds only a link. */
  readonly node: FieldNode | undefined
  /** The element that holds the mark or the attribute. */
  readonly element: Element
  /** The element that is highlighted: a `data-edit-target` ancestor, else `element`. */
  readonly targetElement: Element
}

/** The `detail` of the `edit:open` event. */
export interface EditOpenDetail extends EditInfo {
  node: FieldNode | undefined
  element: Element
}

/** The `detail` of the `edit:reveal` event. */
export interface EditRevealDetail {
  node: FieldNode | undefined
  /** Absent when the page does not render the field. */
  element: Element | undefined
}

/** The `detail` of the `edit:typing` event. */
export interface EditTypingDetail {
  node: FieldNode
  element: Element
  /** Aborts when the editing ends. */
  signal: AbortSignal
}

export interface ControllerEvents {
  hover: Editable | undefined
  focus: Editable | undefined
  enabled: boolean
  /** Editables came, went or changed. At most once a frame. */
  editables: undefined
  destroy: undefined
}

export interface SlotOptions {
  /**
   * `cover` lies over the editable's box and lets the pointer through; `below` hangs under it;
   * `label` sits in the row of its label.
   */
  placement: 'cover' | 'below' | 'label'
  /**
   * Hides all other overlay UI. A click outside or Escape removes the slot, and the keyboard focus
   * goes back to where it was.
   */
  exclusive?: boolean
  /** The slot is gone: removed, dismissed, or its editable left the page. */
  onRemove?: () => void
}

/** While the pointer travels to a slot or is in it, or it holds focus, its editable stays hovered. */
export interface Slot {
  /** Follows the editable. It is in the light DOM, so the site's CSS applies to its content. */
  readonly element: HTMLElement
  remove(): void
}

export interface MenuItem {
  title: string
  /** Asked for when the menu opens. */
  icon?: () => Node
  disabled?: boolean
  run(): void
}

export interface VisualEditingController {
  readonly connection: PreviewConnection
  readonly enabled: boolean
  readonly hovered: Editable | undefined
  readonly focused: Editable | undefined
  /** In page order. Built when asked for, so its cost grows with the page. */
  readonly editables: readonly Editable[]
  /** The documents that those editables belong to, in page order. */
  readonly documents: readonly DocumentRef[]
  on<Type extends keyof ControllerEvents>(
    type: Type,
    listener: (value: ControllerEvents[Type]) => void,
  ): () => void
  setEnabled(enabled: boolean): void
  /** Scrolls to a field and highlights it. `undefined` clears the focus. */
  focus(target: FieldNode | Editable | undefined, options?: { scroll?: boolean }): void
  /** Flashes every editable in view, or those of one document. */
  flash(options?: { id?: string; scroll?: boolean }): void
  createSlot(editable: Editable, options: SlotOptions): Slot
  /** Adds items to each editable's menu. Returns the function that removes them. */
  addMenuItems(provide: (editable: Editable) => MenuItem[]): () => void
  /** Has the page searched for these values. Returns the function that removes them. */
  addSources(sources: Sources | SourceDocuments | undefined): () => void
  /** Loads the document store that in-page editing, plugins and live queries share. */
  loadStore(): Promise<DocumentStore>
  destroy(): void
}

declare global {
  interface WindowEventMap {
    /** An editable was clicked. Cancel it to open the field yourself. */
    'edit:open': CustomEvent<EditOpenDetail>
  }
  interface GlobalEventHandlersEventMap {
    /** Editing in the page begins. An adapter that kept the click from its studio calls `heldBack`. */
    'edit:start': CustomEvent<{ node: FieldNode; heldBack(): void }>
    /** A field is about to be shown: open its tab or slide. Cancel it to do the scrolling too. */
    'edit:reveal': CustomEvent<EditRevealDetail>
    /** A field is being edited in the page: stop what would move it, until `signal` aborts. */
    'edit:typing': CustomEvent<EditTypingDetail>
  }
}
