import fc from 'fast-check'
import { expect, test } from 'vitest'
import { append, applyPatches, at, move, set } from './index.js'

// Few keys, so that they collide, change and come back.
const key = fc.constantFrom('a', 'b', 'c', 'd')
const row = fc.record({ _key: key, id: fc.nat(3), tags: fc.constant([]) })
const rows = fc.array(row, { maxLength: 5 })
const index = fc.integer({ min: -3, max: 4 })
const item = fc.oneof(index, fc.record({ _key: key }), fc.record({ id: fc.nat(3) }))
const position = fc.constantFrom('before', 'after')
const op = (type, fields = {}) => fc.record({ type: fc.constant(type), ...fields })
const patch = (path, operation) => fc.record({ path, op: operation })
const inRow = (...rest) => item.map((which) => ['rows', which, ...rest])
const anyPatch = fc.oneof(
  patch(inRow('_key'), fc.oneof(op('set', { value: key }), op('unset'))),
  patch(inRow('tags'), fc.constant(append('x'))),
  patch(inRow(), fc.oneof(op('set', { value: row }), op('assign', { value: row }), op('unset'))),
  ...[
    op('insert', { items: rows, position, referenceItem: item }),
    op('replace', { items: rows, referenceItem: item }),
    op('remove', { referenceItem: item }),
    op('move', { item, position, referenceItem: item }),
    op('truncate', { startIndex: index, endIndex: index }),
  ].map((operation) => patch(fc.constant(['rows']), operation)),
)

function expectSameAsOneByOne(start, patches) {
  const before = JSON.stringify([start, patches])
  let expected = { rows: start }
  const accepted = patches.filter((one) => {
    try {
      return (expected = applyPatches(expected, [one]))
    } catch {
      return false
    }
  })
  expect(applyPatches({ rows: start }, accepted)).toEqual(expected)
  expect(JSON.stringify([start, patches])).toBe(before)
}

test('a list of patches does what its patches do one by one, and changes no input', () => {
  const patches = fc.array(anyPatch, { minLength: 30, maxLength: 50 })
  const property = fc.property(rows, patches, expectSameAsOneByOne)
  fc.assert(property, { seed: 3, numRuns: 120 })
})

test('a long array comes out as it does from one patch at a time', () => {
  const key = fc.nat(1500).map((n) => ({ _key: `k${n}` }))
  const item = fc.oneof(key, fc.integer({ min: -1500, max: 1500 }))
  const many = fc.nat(700).map((length) => Array.from({ length }, (_, n) => ({ _key: `n${n}` })))
  const cut = fc.integer({ min: 0, max: 1500 })
  const operation = fc.oneof(
    op('insert', { items: fc.oneof(rows, many), position, referenceItem: item }),
    op('replace', { items: many, referenceItem: item }),
    op('remove', { referenceItem: item }),
    op('move', { item, position, referenceItem: item }),
    cut.map((startIndex) => ({ type: 'truncate', startIndex, endIndex: startIndex + 300 })),
  )
  const start = Array.from({ length: 1500 }, (_, n) => ({ _key: `k${n}` }))
  const patches = fc.array(patch(fc.constant(['rows']), operation), { minLength: 40 })
  fc.assert(
    fc.property(patches, (list) => expectSameAsOneByOne(start, list)),
    { seed: 3, numRuns: 15 },
  )
})

test('the keys of rows are read a few times each, however many patches there are', () => {
  let reads = 0
  const keys = Array.from({ length: 2000 }, (_, n) => `k${n}`)
  const counting = (_key) =>
    Object.defineProperty({}, '_key', { enumerable: true, get: () => (reads++, _key) })
  const after = applyPatches({ rows: keys.map(counting) }, [
    ...keys.map((_key) => at('rows', move({ _key }, 'before', 0))),
    ...keys.map((_key) => at(['rows', { _key }, 'text'], set(_key))),
  ])
  expect(after.rows.map(({ text }) => text)).toEqual(keys.reverse())
  expect(reads).toBeLessThan(5 * keys.length)
})

test('inserts more items than a call has arguments', () => {
  const items = Array.from({ length: 200_000 }, (_, n) => n)
  const { list } = applyPatches({ list: ['first'] }, [at('list', append(items))])
  expect(list.join()).toBe(['first', ...items].join())
})
