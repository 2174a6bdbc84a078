import type { FieldNode } from '@inkpath/stega-encoder'
import type { Point } from '../geometry/rects.js'
import type { Lifetime } from '../lifetime.js'
import type { EmptyFields } from '../page/empty-fields.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import type { OverlayState } from '../state.js'
import type { Say } from '../words.js'
import type { Layer } from './layer.js'

// The UI draws the overlay's state in one shadow root (the layer): a highlight for each editable
// that has a reason to be seen, with its label and slots, and the menu. It takes no decisions.

/** What is drawn besides the state. */
export interface Scene {
  /** Those that the studio points at. */
  outlined: Field[]
  flashing: Field[]
  pointer?: Point
  /** Others that follow a field's box, by the function that is told of it. */
  followers: Map<(box: DOMRect) => void, Field>
}

/** What there is to draw with. Each piece picks what it needs. */
export interface UiParts {
  state: OverlayState
  page: PageIndex
  life: Lifetime
  sight: { obscurityOf(field: Field): number }
  layer: Layer
  scene: Scene
  say: Say
  /** The studio's names for a field, from its document's down. Empty if it has supplied none. */
  titlesOf(node: FieldNode): string[]
  empties: Pick<EmptyFields, 'list' | 'adoptionFor'>
}
