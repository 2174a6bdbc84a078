import { expect, test } from 'vitest'
import { newItem, withFreshKeys } from './new-items.js'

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
