import type { FieldNode } from '@inkpath/stega-encoder'
import type { PreviewConnection } from '@inkpath/studio-bridge'
import type { ControllerEvents, MenuItem, SlotOptions } from './controller.js'
import type { Editing } from './editing/editing-host.js'
import type * as Extras from './extras.js'
import type { VisualEditingOptions } from './options.js'
import type { Field } from './page/field.js'
import type { PageIndex } from './page/page-index.js'
import type { Highlights } from './ui/highlights.js'
import type { Layer } from './ui/layer.js'

export interface OverlayEvents extends ControllerEvents {
  /** The site wrote marked strings of these documents. */
  render: ReadonlySet<string>
}

export interface MountedSlot extends SlotOptions {
  field: Field
  /** The `<slot>` in the overlay's shadow root that shows the plugin's element. */
  outlet: HTMLElement
  remove(): void
}

/** The state and the parts that the overlay's modules share. */
export interface Overlay {
  options: VisualEditingOptions
  connection: PreviewConnection
  /** Aborted by `destroy`. */
  signal: AbortSignal
  page: PageIndex
  layer: Layer
  highlights: Highlights

  enabled: boolean
  hovered?: Field
  focused?: Field
  /** What the focus is meant to be on. It outlasts the editable, and may come before it. */
  focusedNode?: FieldNode
  /** Those that the studio points at. */
  outlined: Field[]
  flashing: Field[]
  /** Alt is held. */
  bypassed: boolean
  /** Held by editing, while it shows a popover or drags. */
  suspensions: Set<object>
  slots: Set<MountedSlot>
  menuProviders: Set<(editable: Field) => MenuItem[]>
  menu?: { field: Field; close(): void }
  /** Others that follow a field's box, by the function that is told of it. */
  followers: Map<(box: DOMRect) => void, Field>

  extras?: typeof Extras
  /** Resolves to `undefined` if the code fails to load, or the overlay is destroyed by then. */
  loadExtras(): Promise<typeof Extras | undefined>
  editing?: Promise<Editing | undefined>

  on<Type extends keyof OverlayEvents>(
    type: Type,
    listener: (value: OverlayEvents[Type]) => void,
  ): () => void
  /** Listens on the window, ahead of the site, until the overlay is destroyed. */
  listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void
  setEnabled(enabled: boolean): void
  setHovered(field: Field | undefined): void
  setFocused(field: Field | undefined, node?: FieldNode): void
}
