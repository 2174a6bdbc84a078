import type { EditInfo, FieldNode } from '@inkpath/stega-encoder'
import type { Capability, PreviewMessages, PreviewRequests, StudioMessages } from './messages.js'
import type { ConnectionStatus } from './failures.js'

/** Turns one CMS's marks, attributes and messages into Inkpath's. */
export interface Adapter {
  name: string
  /** Where this CMS's studio lives, allowed besides the site's `allowedOrigins`. */
  origins?: string[]
  /** How to read this CMS's markup. Inkpath's own is always read too. */
  markup?: Markup
  /** Called once the page is found to be in a frame or a popup. */
  connect(host: AdapterHost): StudioLink
  /** The text of a field's label, for a CMS that has names but no schema. */
  titleOf?(node: FieldNode): string | undefined
  /** What this CMS adds to a field's menu. Asked whenever its label is drawn. */
  menuOf?(node: FieldNode): AdapterMenuItem[]
}

export interface AdapterMenuItem {
  title: string
  /** The name in the overlay's `words` that translates the title, such as `duplicate`. */
  word?: string
  run(): void
}

/** Edit info in the form that the overlay and the studio work with. */
export interface Reading {
  info: EditInfo
  node?: FieldNode
}

export interface Markup {
  /** Reads a decoded mark or `data-edit-info`. `undefined` leaves it to the default reading. */
  readInfo?(info: EditInfo): Reading | undefined
  /** Attributes that make an element editable, and that `readElement` depends on. */
  attributes?: string[]
  /** Called for elements that have one of `attributes`. */
  readElement?(element: Element): Reading | undefined
  /** Whether what `readElement` finds replaces the element's own marks, instead of joining them. */
  attributesWin?: boolean
  /** Reads a comment, which makes the element after it editable. */
  readComment?(text: string): Reading | undefined
  /**
   * Set it if the readers gather something from all of the page. It is then read in order from the
   * start, and not only where the pointer goes until a studio connects.
   */
  needsWholePage?: boolean
  /** Attributes that act as `data-edit-target`. */
  targetAttributes?: string[]
  /** Attributes that end the search for a target. */
  boundaryAttributes?: string[]
  /** Reads how the element of an array item may be dragged. */
  readDragRules?(element: Element): DragRules
}

export interface DragRules {
  /** The item is neither dragged, nor a neighbour to drop beside. */
  disabled?: boolean
  /** Items of one array are reordered only among those of their group. */
  group?: string
  /** @default read from where the items lie */
  axis?: 'x' | 'y'
  /** Shows no outline of a tall list. */
  noOutline?: boolean
  /** Told which items a drop lands between, in the order of the screen. `false` writes nothing. */
  onDrop?(gap: { before?: Element; after?: Element; axis: 'x' | 'y' }): boolean
}

/** What an adapter is given. Its windows and origins are already checked. */
export interface AdapterHost {
  /** Whether the browser already vouches for the studio's origin, before any message from it. */
  vouched: boolean
  /**
   * Posts to the studio's window, at the allowed origin that was last heard from. Until then it
   * posts to each allowed origin that the window could have. It never posts to `*`.
   */
  post(data: unknown): void
  /** Hands a translated message to the preview. */
  emit<Type extends keyof StudioMessages>(type: Type, payload: StudioMessages[Type]): void
  /**
   * Each `connected` counts as a new connection: the preview sends its state again. Unsaved edits
   * go only to a studio with the origin and the `scope` that they were made in.
   */
  setStatus(status: ConnectionStatus, capabilities?: Capability[], scope?: string): void
}

/** Return `false` for a message that this CMS cannot take. A click then opens its `href`. */
export type Senders = {
  [Type in keyof PreviewMessages]?: (payload: PreviewMessages[Type]) => unknown
}

export type Requesters = {
  [Type in keyof PreviewRequests]?: (
    payload: PreviewRequests[Type]['payload'],
  ) => Promise<PreviewRequests[Type]['reply']>
}

export interface StudioLink {
  /** Called with each message from the studio's window and an allowed origin. Check its shape. */
  receive(data: unknown, origin: string): void
  /** Translates the messages that this CMS has a use for. Called only while connected. */
  send?: Senders
  /** Translates requests. Reject with a `BridgeError` to say whether trying again can help. */
  request?: Requesters
  close?(): void
}
