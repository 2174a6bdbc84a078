import { resolveField } from '@inkpath/studio-bridge'
import { expect, test } from 'vitest'
import { model } from '../config.test.support.js'
import { inkpath } from '../index.js'
import { locate } from '../model.js'
import { documentValue, referencesIn } from './document-value.js'
import { pagePath } from './field-paths.js'
import { schemaOf } from './schema.js'

const { fields } = model.entities.pages
const hero = (id, inner) => ({ id, blockType: 'hero', heading: id, inner })
const value = documentValue(model, fields, {
  author: 3,
  token: 'x',
  layout: [hero('a', [hero('b')])],
})
const describe = (path, permissions = true) =>
  resolveField(
    schemaOf(model, () => permissions),
    { id: 'pages/1', type: 'pages', path },
    value,
  )

test('titles, choices and features come from the config, also in a block that holds itself', () => {
  expect(describe('title').titles).toEqual(['The headline'])
  expect(describe('layout[0].inner[0].heading').titles.join()).toBe(
    'layout,Aufmacher,inner,Aufmacher,heading',
  )
  expect(describe('tone').value.of.map(({ title }) => title)).toEqual(['calm', 'Wild'])
  expect(describe('body').field.richText).toEqual(['h2', 'code'])
  expect(fields.find(({ name }) => name === 'edition').covers).toEqual([
    { tab: 1, of: 2, title: 'More' },
    { collapsible: '2-1-0' },
  ])
})

test('what the config or the permissions deny is read-only', () => {
  const inHero = { heading: { read: true }, inner: true }
  const layout = { update: true, blocks: { hero: { fields: inHero } } }
  const paths = ['title', 'tone', 'edition', 'layout[0].heading', 'layout[0].inner[0].heading']
  const readOnly = (permissions) => paths.filter((path) => describe(path, permissions).readOnly)
  expect(readOnly(true)).toEqual(['edition'])
  expect(readOnly(false)).toEqual(paths)
  expect(readOnly({ title: true, edition: true, layout })).toEqual(paths.slice(1, 4))
})

test('the page gets no hidden field, no credential and no id as a number', () => {
  expect(value).not.toHaveProperty('token')
  expect(model.entities.users.fields.map(({ name }) => name)).toEqual(['name'])
  expect(referencesIn(value)).toEqual(['users/3'])
  for (const id of ['payload-preferences/1', 'constructor/1', 'pages/..', '1']) {
    expect(locate(model, id)).toBeUndefined()
  }
  expect(locate(model, 'pages/a/b?c').path).toBe('/pages/a%2Fb%3Fc')
})

test("a path of the form's names its rows by key", () => {
  expect(pagePath({ model, fields, value }, 'layout.0.inner.0.heading')).toEqual([
    ...['layout', { _key: 'a' }],
    ...['inner', { _key: 'b' }, 'heading'],
  ])
})

test('the plugin keeps what the config has, and checks its options', () => {
  const own = () => {}
  const config = Object.freeze({ collections: [{ slug: 'a', hooks: { afterOperation: [own] } }] })
  expect(inkpath()(config).collections[0].hooks.afterOperation).toEqual([own, expect.any(Function)])
  expect(config.collections[0].hooks.afterOperation).toEqual([own])
  expect(() => inkpath({ ...config, secret: 's' })).toThrow('plugins: [inkpath()]')
  expect(() => inkpath({ source: false })).toThrow('no option `source`')
  expect(() => inkpath({ skip: 'title' })).toThrow('list of path patterns')
})
