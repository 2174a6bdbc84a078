// The Studio's form takes the keyboard for a click, often a second or more later, and cannot be
// called off. The overlay takes it back, but a key can fall in between. So a click waits here until
// it is known not to be the first of two.

import type { FieldNode } from '@inkpath/stega-encoder'

/** Has no input in the form. With no path at all, the form would focus its first input. */
export const NO_INPUT = '_id'

/** Longer than the pause within a double-click, and than either of its presses. */
const HOLD_MS = 300

export function holdClicks(focus: (node: FieldNode) => unknown) {
  const life = new AbortController()
  const options = { capture: true, signal: life.signal }
  let held: FieldNode | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function release(path?: string) {
    clearTimeout(timer)
    if (held) focus({ ...held, path: path ?? held.path })
    held = undefined
  }

  function hold(node: FieldNode) {
    clearTimeout(timer)
    held = node
    timer = setTimeout(() => release(), HOLD_MS)
  }

  function onEditStart(event: Event) {
    if (held) (event as CustomEvent<{ heldBack(): void }>).detail.heldBack()
    release(NO_INPUT)
  }

  addEventListener('pointerdown', () => held && hold(held), options)
  addEventListener('edit:start', onEditStart, options)
  return {
    add: hold,
    stop() {
      clearTimeout(timer)
      life.abort()
    },
  }
}
