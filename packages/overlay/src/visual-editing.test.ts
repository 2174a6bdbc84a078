import { expect, test } from 'vitest'
import { createVisualEditing, enableVisualEditing } from './index.js'

test('on a server, enableVisualEditing does nothing', () => {
  expect(enableVisualEditing()()).toBeUndefined()
})

test('on a server, createVisualEditing says where to call it', () => {
  expect(() => createVisualEditing()).toThrow(/needs a browser/)
})
