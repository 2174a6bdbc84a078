import { expect, test } from 'vitest'
import { withItemTypes } from './item-types.js'

const arrayOf = (name, value = { type: 'object', fields: {} }) => ({
  type: 'array',
  of: { type: 'arrayItem', name, value },
})
const complete = (value) => withItemTypes([{ type: 'type', name: 'list', value }])[0].value.of

test('an item names its type at any depth, unless it has none', () => {
  const row = complete(
    arrayOf('row', { type: 'object', fields: { cells: { value: arrayOf('cell') } } }),
  )
  expect(row.value.fields._type.value).toEqual({ type: 'string', value: 'row' })
  expect(row.value.fields.cells.value.of.value.fields._type.value.value).toBe('cell')
  expect(complete(arrayOf('object')).value.fields).toEqual({})
  expect(complete(arrayOf('string', { type: 'string' })).value).toEqual({ type: 'string' })
})

test('a new block of Portable Text has a span', () => {
  expect(complete(arrayOf('block')).initialValue).toMatchObject({
    _type: 'block',
    children: [{ _type: 'span', marks: [] }],
  })
})
