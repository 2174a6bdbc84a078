import { expect, test } from 'vitest'
import { findChanges, findShifts } from './find-changes.js'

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

const row = (_key, ...tags) => ({ _key, tags })
test.each([
  ['two items swap and are edited', ['sea', 'night'], ['nights', 'seas'], { '': 0 }],
  ['one goes, one is edited, one comes', ['x', 'sea', 'night'], ['x', 'nights', 'day'], { '': 1 }],
  ['two are edited where they stand', ['sea', 'night'], ['seas', 'nights'], {}],
  ['a row is replaced by another', [{ id: 1, a: 1 }], [{ id: 2, a: 1 }], { '': 0 }],
  ['a row with an _id is replaced', [{ _id: 'a', n: 1 }], [{ _id: 'b', n: 1 }], { '': 0 }],
  ['a row is given its id', [{ a: 1 }], [{ id: 2, a: 1 }], {}],
  ['the array goes', { tags: ['a'] }, {}, { tags: 0 }],
  ['what holds the array goes', { box: { tags: ['a'] } }, { box: null }, { 'box.tags': 0 }],
  [
    'a row moves while its own list changes',
    [row('a', 'x', 'y'), row('b', 'z')],
    [row('b', 'z'), row('a', 'x')],
    { '': 0, '0.tags': 1 },
  ],
])('the shifts when %s', (_, previous, value, expected) => {
  const shifts = findShifts(findChanges(previous, value))
  expect(Object.fromEntries(shifts.map(({ array, from }) => [array.join('.'), from]))).toEqual(
    expected,
  )
})
