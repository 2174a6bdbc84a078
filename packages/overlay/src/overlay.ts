import type { FieldNode } from '@inkpath/stega-encoder'
import type { PreviewConnection } from '@inkpath/studio-bridge'
import type { MenuItem, Slot, SlotOptions } from './controller.js'
import type { Editing } from './editing/editing-host.js'
import type { Events } from './events.js'
import type { VisualEditingOptions } from './options.js'
import type { Field } from './page/field.js'
import type { PageIndex } from './page/page-index.js'
import type { Ui } from './ui/ui.js'

export interface MountedSlot extends Slot, SlotOptions {
  field: Field
}

/** What runs from the start: it finds editables and takes clicks, and loads the UI when needed. */
export interface Overlay extends Events {
  options: VisualEditingOptions
  connection: PreviewConnection
  /** Aborted by `destroy`. */
  signal: AbortSignal
  page: PageIndex

  enabled: boolean
  hovered?: Field
  focused?: Field
  /** What the focus is meant to be on. It outlasts the editable, and may come before it. */
  focusedNode?: FieldNode
  slots: Set<MountedSlot>
  menuProviders: Set<(editable: Field) => MenuItem[]>

  ui?: Ui
  editing?: Promise<Editing | undefined>
  /** Loads the UI, then runs `use`, unless the code fails to load or the overlay is destroyed. */
  withUi(use?: (ui: Ui) => void): void

  /** Listens on the window, ahead of the site, until the overlay is destroyed. */
  listen<Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void
  setEnabled(enabled: boolean): void
  setHovered(field?: Field): void
  setFocused(field?: Field, node?: FieldNode): void
}
