import type { Point } from '../geometry/rects.js'
import type { Lifetime } from '../lifetime.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import type { OverlayState } from '../state.js'
import type { Say } from '../words.js'
import type { Actions } from './actions.js'
import type { Sight } from './hit-test.js'

// Input turns the pointer and the keys into changes of the overlay's state, and into actions. It
// draws nothing. Where it must know what is drawn, it asks a `View`, which the UI supplies.

export interface View {
  /** The overlay's shadow root. */
  root: ShadowRoot
  /** The tab stop that leads to the fields. */
  entry: HTMLElement
  /** Whether the keyboard focus is in the overlay's own UI, or in a slot. */
  hasFocus(): boolean
  announce(message: string): void
  /** Draws now, and not before the next paint. */
  draw(): void
  /** Scrolls to a field and draws it, and gives the button of its label. */
  showLabel(field: Field): HTMLElement
  /** The boxes of a field's label, and of what hangs below it. */
  attachmentsOf(field: Field): DOMRect[]
  /** Where the pointer is, so that nothing is put under it. */
  pointAt(point: Point | undefined): void
  /** The field whose label, slot or placeholder holds this element. */
  ownerOf(target: Element | undefined): Field | undefined
  itemAround(field: Field): Field | undefined
  hasMenu(field: Field): boolean
  openMenu(field: Field, point?: Point): void
  flash(): void
}

/** The latest press of a pointer. */
export interface Press extends Point {
  touch: boolean
  /** A key is pressing one of the site's controls at this very moment. */
  byKey?: boolean
  /** Its events, for as long as they are kept from the site. */
  withheld?: Event[] | false
}

/** What there is to work with. Each listener picks what it needs. */
export interface InputParts {
  state: OverlayState
  page: PageIndex
  life: Lifetime
  sight: Sight
  actions: Actions
  press: Press
  view: View
  say: Say
}

export type Needs<Name extends keyof InputParts> = Pick<InputParts, Name>
