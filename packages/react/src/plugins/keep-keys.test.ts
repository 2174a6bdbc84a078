import { listPlugins } from '@inkpath/overlay/internal'
import { expect, test } from 'vitest'
import { defineOverlayPlugin } from './define.js'
import { createKeyKeeper } from './keep-keys.js'

const Twin = defineOverlayPlugin(() => ({ type: 'hud', name: 'twin' }))

test.each([
  ['ab', 'b', [1]],
  ['ab', 'ba', [1, 0]],
  ['b', 'ab', [-1, 0]],
  ['ab', 'cb', [0, 1]],
  ['ab', 'cd', [0, 1]],
  ['aa', 'aa', [0, 1]],
])('after the uses %s, the uses %s have the keys of %j', (before, after, expected) => {
  const keepKeys = createKeyKeeper()
  const keysOf = (uses) => {
    const plugins = [...uses].map((use) => Twin({ options: { use, onDone() {} } }))
    return keepKeys(listPlugins(plugins)).map(({ key }) => key)
  }
  const earlier = keysOf(before)
  expect(keysOf(after).map((key) => earlier.indexOf(key))).toEqual(expected)
})
