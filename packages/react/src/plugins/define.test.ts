import { expect, test } from 'vitest'
import { defineOverlayPlugin } from './define.js'

const guards = {
  missing: undefined,
  true: () => true,
  false: () => false,
  undefined: () => undefined,
  null: () => null,
}

test.each([
  ['missing', 'missing', true],
  ['true', 'true', true],
  ['undefined', 'missing', true],
  ['true', 'undefined', true],
  ['null', 'null', true],
  ['false', 'true', false],
  ['false', 'undefined', false],
  ['undefined', 'false', false],
])("the definition's guard %s and the caller's %s give %s", (own, callers, passes) => {
  const Plugin = defineOverlayPlugin(() => ({ type: 'hud', name: 'a', guard: guards[own] }))
  expect(Plugin({ guard: guards[callers] }).guard({})).toBe(passes)
})
