import { expect, test } from 'vitest'
import { resolveField } from './resolve-field.js'

const string = { type: 'string' }
const field = (name, value, more) => ({ type: 'objectField', name, value, ...more })
const byName = (fields) => Object.fromEntries(fields.map((entry) => [entry.name, entry]))
const object = (...fields) => ({ type: 'object', fields: byName(fields) })
const array = (name, value) => ({ type: 'array', of: { type: 'arrayItem', name, value } })
const option = (name, value) => ({ type: 'unionOption', name, title: name.toUpperCase(), value })
const inline = (name) => ({ type: 'inline', name })

const hero = object(field('text', string, { title: 'Heading' }))
const quote = object(field('text', string, { title: 'Quotation' }), field('source', string))
const blocks = { type: 'union', of: [option('hero', inline('hero')), option('quote', quote)] }
const choice = { type: 'union', of: [{ type: 'string', value: 'left' }] }
const page = {
  type: 'document',
  name: 'page',
  fields: byName([
    field('title', string, { title: 'Title' }),
    field('locked', inline('hero'), { readOnly: true }),
    field('tags', array('tag', string)),
    field('aligns', array('align', choice)),
    field('blocks', array('block', blocks)),
    field('bare', blocks),
    field('extended', { ...object(), rest: inline('hero') }),
    field('loop', inline('loop')),
  ]),
}
const types = [
  page,
  { type: 'type', name: 'hero', value: hero },
  { type: 'type', name: 'loop', value: inline('loop') },
]
const items = [{ _key: 'q', _type: 'quote' }]
const value = { _type: 'page', blocks: items, bare: items }
const resolve = (path, data) => resolveField(types, { id: 'home', type: 'page', path }, data)

test('gives a field with its document and parent', () => {
  expect(resolve('title')).toEqual({
    document: page,
    field: page.fields.title,
    parent: page,
    value: string,
    titles: ['Title'],
    readOnly: false,
  })
})

test('follows inline types and rest, and hands read-only down', () => {
  expect(resolve('locked').value).toBe(hero)
  expect(resolve('locked.text')).toMatchObject({ parent: hero, readOnly: true })
  expect(resolve('locked.undescribed')).toMatchObject({ readOnly: true })
  expect(resolve('extended.text').titles).toEqual(['extended', 'Heading'])
})

test('gives the items of plain arrays', () => {
  expect(resolve('tags[0]')).toMatchObject({ field: { name: 'tag' }, parent: { type: 'array' } })
  expect(resolve('aligns[0]').value).toBe(choice)
})

test.each(['blocks', 'bare'])("decides the union in %s by the item's type", (name) => {
  expect(resolve(`${name}[_key=="q"]`, value)).toMatchObject({
    field: blocks.of[1],
    parent: blocks,
    value: quote,
  })
  expect(resolve(`${name}[0].text`, value).titles).toEqual([name, 'QUOTE', 'Quotation'])
  expect(resolve(`${name}[0]`).parent).toBe(blocks)
})

test('without a value, takes the first type that has the rest of the path', () => {
  expect(resolve('blocks[0].text').field.title).toBe('Heading')
  expect(resolve('blocks[0].source').parent).toBe(quote)
})

test("takes the document's type from its value", () => {
  expect(resolveField(types, { id: 'home', path: 'title' }, value).field.name).toBe('title')
})

test.each(['', 'missing', 'constructor', 'title.x', 'title[0]', 'loop.x', 'blocks[0].x', 'a[['])(
  'has no field for "%s"',
  (path) => {
    expect(resolve(path).document).toBe(page)
    expect(resolve(path).field).toBeUndefined()
  },
)

test('bears with no schema, or a malformed one', () => {
  const node = { id: 'home', type: 'page', path: 'a[0]' }
  expect(resolveField(undefined, node)).toEqual({ titles: [], readOnly: false })
  const broken = { type: 'document', name: 'page', fields: { a: { value: { type: 'array' } } } }
  expect(resolveField([broken], node).field).toBeUndefined()
})

test('reads an array that lacks its arrayItem as if it had one', () => {
  const first = (of) => {
    const fields = byName([field('blocks', { type: 'array', of })])
    return resolveField([{ ...page, fields }], { id: 'home', path: 'blocks[0]' }, value)
  }
  expect(first(blocks)).toMatchObject({ field: { name: 'quote' }, parent: blocks, value: quote })
  expect(first(string)).toMatchObject({ parent: array('item', string), value: string })
  for (const of of [[string], { type: 'arrayItem' }])
    expect(first(of).parent).toEqual(array('item', { type: 'unknown' }))
})
