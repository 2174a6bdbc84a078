import type { FieldNode } from '@inkpath/stega-encoder'
import type { DocumentRef } from '@inkpath/studio-bridge'
import type { Editable, VisualEditingController } from '../controller.js'

/** A marked string as the page shows it, in a text node or an attribute. */
export interface MarkedText {
  node: FieldNode
  /** What stands between the previous mark, or the start, and this one. */
  text: string
  /** What follows the mark, up to the next one or the end. */
  readonly after: string
  /** Whether the site computed this text from the field. */
  readonly derived: boolean
  /** Changes that text in place and keeps the mark. `taken` characters of `after` go too. */
  write(text: string, taken?: number): void
}

/** What the overlay lends to the editing code, which is loaded on demand. */
export interface EditingHost {
  controller: VisualEditingController
  /** The overlay's shadow root. What is appended to it is in the top layer and takes input. */
  root: ShadowRoot
  addStyles(css: string): void
  /** The site's translations. Editing holds its own defaults, so that they load with it. */
  words: Record<string, string | undefined>
  /** Tells a screen reader. */
  announce(message: string): void
  /** Hides highlights and stops hover and click handling, until the returned function is called. */
  suspend(): () => void
  /** The editable's box in the viewport. */
  measure(editable: Editable): DOMRect
  /** Gives the editable's box now and whenever it moves, until the returned function is called. */
  follow(editable: Editable, listener: (box: DOMRect) => void): () => void
  /** Draws the labels again, asking for their menu items anew. */
  redraw(): void
  /** Whether it comes from a mark, and not only from an attribute, a comment or a target. */
  isMarked(editable: Editable): boolean
  /** Every marked string of this document, in any locale. Costs as much as there are of them. */
  textsOf(id: string): MarkedText[]
  /** The page's documents and editables, without the controller's search for new shadow roots. */
  documents(): DocumentRef[]
  editables(): Editable[]
  /** Every editable of this document, in any locale and in page order. */
  editablesOf(id: string): Editable[]
  /** The site itself added or rewrote marked strings of these documents. Called before paint. */
  onRender(listener: (ids: ReadonlySet<string>) => void): () => void
}

/** What `startEditing(host)` gives back. */
export interface Editing {
  /** A double-click, or its keyboard equivalent. */
  edit(editable: Editable): void
  destroy(): void
}
