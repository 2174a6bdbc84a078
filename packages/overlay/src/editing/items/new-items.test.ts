import { expect, test } from 'vitest'
import { duplicateOf, newItem, withFreshKeys } from './new-items.js'

test('a copy keeps the keys that its spans refer to, and ids of other documents', () => {
  const block = {
    id: 'old',
    story: { id: 'ferry' },
    markDefs: [{ _key: 'link' }],
    children: [{ _key: 'span', marks: ['link'] }],
  }
  const copy = withFreshKeys(block, 'id')
  expect(copy).toMatchObject({ story: { id: 'ferry' }, markDefs: [{ _key: 'link' }] })
  expect(copy.id).not.toBe('old')
  expect(copy.children[0]._key).not.toBe('span')
  expect(withFreshKeys({ id: 7, label: 'More' }, 'id')).toEqual({ label: 'More' })
})

test.each([
  [
    [
      { id: 1, name: 'a' },
      { id: 2, name: 'b' },
    ],
    { name: 'a' },
  ],
  [[{ _uid: 'u', name: 'a' }], { _uid: expect.stringMatching(/^\w{24}$/), name: 'a' }],
  [
    [
      { id: 1, name: 'a' },
      { id: 1, name: 'b' },
    ],
    { id: 1, name: 'a' },
  ],
  [[{ id: 'ferry' }], { id: 'ferry' }],
])('the first of %j, known by index, is duplicated without an id of its own', (items, copy) => {
  expect(duplicateOf(items, 0, '_key')).toEqual(copy)
})

test('a new item has its required fields, also of a type that refers to itself', () => {
  const value = { type: 'inline', name: 'tree' }
  const fields = {
    label: { title: 'Label', value: { type: 'string' } },
    note: { optional: true, value: { type: 'string' } },
    branch: { value },
  }
  const types = [{ type: 'type', name: 'tree', value: { type: 'object', fields } }]
  expect(newItem({ type: 'unionOption', name: 'tree', value }, types, { _key: 'a' })).toEqual({
    _type: 'tree',
    _key: expect.stringMatching(/^\w{2,}$/),
    label: 'Label',
  })
})

test('a named type in `rest` gives its fields, its plain value, or nothing for a reference', () => {
  const reference = { type: 'object', fields: {}, dereferencesTo: 'author' }
  const named = {
    card: { type: 'object', fields: { heading: { title: 'Heading', value: { type: 'string' } } } },
    tag: { type: 'string' },
    byline: reference,
    credit: { type: 'union', of: [{ type: 'unionOption', name: 'author', value: reference }] },
  }
  const types = Object.entries(named).map(([name, value]) => ({ type: 'type', name, value }))
  const fields = { _key: { value: { type: 'string' } } }
  const items = types.map(({ name }) => {
    const value = { type: 'object', fields, rest: { type: 'inline', name } }
    return newItem({ type: 'arrayItem', name, value }, types)
  })
  const card = { _key: expect.stringMatching(/^[a-z\d]{2,}$/), heading: 'Heading' }
  expect(items).toEqual([card, 'tag', undefined, undefined])
})
