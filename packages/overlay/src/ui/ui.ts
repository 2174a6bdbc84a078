import type { FieldNode } from '@inkpath/stega-encoder'
import type { VisualEditingController } from '../controller.js'
import type { Editing } from '../editing/editing-host.js'
import type { Point } from '../geometry/rects.js'
import type { MountedSlot, Overlay } from '../overlay.js'
import type { Field } from '../page/field.js'
import type { FlashOptions } from './flash.js'
import type { Highlights } from './highlights.js'
import type { Layer } from './layer.js'

/** The overlay once it can draw. The code behind this loads on the first sign of an editor. */
export interface Ui extends Overlay {
  layer: Layer
  highlights: Highlights

  /** Those that the studio points at. */
  outlined: Field[]
  flashing: Field[]
  /** Alt is held. */
  bypassed: boolean
  /** Held by editing, while it shows a popover or drags. */
  suspensions: Set<object>
  menu?: { field: Field; close(): void }
  /** Others that follow a field's box, by the function that is told of it. */
  followers: Map<(box: DOMRect) => void, Field>

  /** Set once there is a store. It tells which of an array's types an item has. */
  documentValue?(node: FieldNode): unknown

  onKey(event: KeyboardEvent): void
  onMove(event: PointerEvent, target: Element | undefined): void
  /** Hides the highlights and leaves input alone, until the returned function is called. */
  suspend(): () => void
  /** Closes the menu or the exclusive slot, and says whether there was one. */
  dismiss(): boolean
  findCovered(target: Element, point: Point, direct: Field | undefined): Field | undefined
  /** Scrolls a field into view, unless it is there. */
  reveal(field: Field): void
  flash(which?: FlashOptions): void
  loadEditing(controller: VisualEditingController): Promise<Editing | undefined>
}

export function exclusiveSlot({ slots }: Ui): MountedSlot | undefined {
  return [...slots].findLast((slot) => slot.exclusive)
}

/** Whether the overlay follows the pointer and draws highlights. */
export function isActive({ enabled, bypassed, suspensions }: Ui): boolean {
  return enabled && !bypassed && !suspensions.size
}
