import type { FieldNode } from '@inkpath/stega-encoder'
import { attempt, createEvents, type Events } from '@inkpath/stega-encoder/internal'
import type { ControllerEvents, MenuItem, Slot, SlotOptions } from './controller.js'
import type { Point } from './geometry/rects.js'
import type { Field } from './page/field.js'

// What the overlay is doing: which editable is hovered or focused, and what is open on it. Input
// changes this state and the UI draws it, so neither needs to know the other.

export interface MountedSlot extends Slot, SlotOptions {
  field: Field
}

interface StateEvents extends ControllerEvents {
  /** The site wrote marked strings of these documents. */
  render: ReadonlySet<string>
  /** Something happened that may change what is drawn. */
  change: undefined
}

export class OverlayState {
  readonly on: Events<StateEvents>['on']
  readonly emit: Events<StateEvents>['emit']
  hovered?: Field
  focused?: Field
  /** What the focus is meant to be on. It outlasts the editable, and may come before it. */
  focusedNode?: FieldNode
  /** Alt is held, so the pointer is the site's. */
  bypassed = false
  /** Held by editing, while it shows a popover or drags. */
  readonly suspensions = new Set<object>()
  readonly slots = new Set<MountedSlot>()
  readonly menuProviders = new Set<(editable: Field) => MenuItem[]>()
  menu?: { field: Field; point?: Point; close(): void }

  constructor(
    public enabled: boolean,
    private readonly signal: AbortSignal,
  ) {
    const { on, emit } = createEvents<StateEvents>(signal)
    this.on = on
    this.emit = emit
  }

  /** Whether the overlay follows the pointer and draws highlights. */
  get active(): boolean {
    return this.enabled && !this.bypassed && !this.suspensions.size
  }

  get exclusiveSlot(): MountedSlot | undefined {
    return [...this.slots].findLast((slot) => slot.exclusive)
  }

  setEnabled(enabled: boolean) {
    if (!enabled) {
      this.setHovered()
      this.setFocused()
    }
    this.set('enabled', enabled, 'enabled')
  }

  setHovered(field?: Field) {
    this.set('hovered', field, 'hover')
  }

  setFocused(field?: Field, node = field?.node) {
    this.focusedNode = node
    this.set('focused', field, 'focus')
  }

  /** The slot's element exists at once. The UI puts it on the page, and keeps it in place. */
  addSlot(field: Field, options: SlotOptions): MountedSlot {
    const element = document.createElement('div')
    const remove = () => {
      if (!this.slots.delete(slot)) return
      element.remove()
      this.emit('change')
      attempt(() => options.onRemove?.(), reportError)
    }
    const slot = { ...options, field, element, remove }
    this.slots.add(slot)
    return slot
  }

  /** Closes the menu or the exclusive slot, and says whether there was one. */
  dismiss(): boolean {
    const close = this.menu?.close ?? this.exclusiveSlot?.remove
    close?.()
    return Boolean(close)
  }

  private set<Key extends 'enabled' | 'hovered' | 'focused'>(
    key: Key,
    value: this[Key],
    type: keyof StateEvents,
  ) {
    if (this[key] === value || this.signal.aborted) return
    this[key] = value
    this.emit(type, value as never)
    this.emit('change')
  }
}
