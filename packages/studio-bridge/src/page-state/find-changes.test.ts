import { expect, test } from 'vitest'
import { findChanges } from './find-changes.js'

test('finds the leaves that differ, but not bookkeeping', () => {
  const previous = { _rev: '1', title: 'A', links: [{ label: 'x' }, { label: 'y' }], gone: 1 }
  const value = { _rev: '2', title: 'A', links: [{ label: 'x' }, { label: 'z' }] }
  expect(findChanges(previous, value)).toEqual([
    { path: ['links', 1, 'label'], previous: 'y', value: 'z' },
    { path: ['gone'], previous: 1, value: undefined },
  ])
})

test.each([
  ['acb', 1],
  ['abcd', 3],
  ['ab', 2],
  ['bc', 0],
  // Typing that makes an item equal to its neighbour moves nothing.
  ['aac', undefined],
])('abc to %s moves items from %s', (next, movedFrom) => {
  expect(findChanges([...'abc'], [...next]).map((change) => change.movedFrom)).toEqual([movedFrom])
})
