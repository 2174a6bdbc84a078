import { encodeCPAResponse, encodeGraphQLResponse } from '@contentful/content-source-maps'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { stegaClean, stegaDecode } from '../index.js'
import { check, deepFreeze, fixture, infosIn, recordingLogger } from '../samples.test.support.js'
import { encodeContentfulResponse, resolveContentfulResponse } from './index.js'

const fieldTypes = ['Symbol', 'Text', 'Array', 'RichText', 'Object']
const editorInterfaces = [
  ...['singleLine', 'tagEditor', 'richTextEditor', 'markdown', 'slugEditor'].map((widgetId) => ({
    widgetId,
    widgetNamespace: 'builtin',
  })),
  { widgetId: 'custom', widgetNamespace: 'app' },
]
const names = ['title', 'intro', 'größe', 'body']
const link = (id) => ({ sys: { id } })
const node = (nodeType, content, data = {}) => ({ nodeType, data, content })
const leaf = (value) => ({ nodeType: 'text', value, marks: [{ type: 'bold' }], data: {} })

/** An entity's `fields` are `{ name, type, widget, value }`, by index into the tables above. */
function graphql(entities) {
  const mappings = {}
  const items = entities.map(({ fields, isAsset }, at) => {
    for (const { name, type, widget } of fields) {
      const source = { field: name, locale: at % 2, fieldType: type, editorInterface: widget }
      source[isAsset ? 'asset' : 'entry'] = at
      mappings[`/data/items/${at}/as~1${names[name]}`] = { source }
    }
    return Object.fromEntries(fields.map(({ name, value }) => [`as/${names[name]}`, value]))
  })
  const table = (kind) => entities.map((_, at) => ({ space: 0, environment: 0, id: kind + at }))
  const contentSourceMaps = {
    ...{ spaces: ['s'], environments: ['master'], locales: ['en-US', 'de'], fields: names },
    ...{ fieldTypes, editorInterfaces, entries: table('e'), assets: table('a'), mappings },
  }
  return { data: { items }, extensions: { contentSourceMaps } }
}

function rest(entities, allLocales = false) {
  const [first, ...others] = entities.map(({ fields, isAsset }, at) => ({
    sys: {
      ...{
        id: `e${at}`,
        type: isAsset ? 'Asset' : 'Entry',
        space: link('s'),
        environment: link('m'),
      },
      ...(allLocales ? {} : { locale: 'en-US' }),
      contentSourceMaps: {
        mappings: Object.fromEntries(
          fields.map(({ name, type, widget }) => [
            `${at % 2 ? '' : '/'}fields/${names[name]}`,
            { source: { fieldType: type, editorInterface: widget } },
          ]),
        ),
      },
    },
    fields: Object.fromEntries(
      fields.map(({ name, value }) => [
        names[name],
        allLocales ? { 'en-US': value, de: value } : value,
      ]),
    ),
  }))
  const included = (type) => others.filter(({ sys }) => sys.type === type)
  const sys = { contentSourceMapsLookup: { fieldTypes, editorInterfaces } }
  const includes = { Entry: included('Entry'), Asset: included('Asset') }
  return JSON.parse(JSON.stringify({ sys, items: [first], includes }))
}

const text = fc.constantFrom('Hello', 'Zwei Wörter', '日本語', 'https://example.com', '2024-04-30')
const values = [
  text,
  text,
  fc.array(text, { maxLength: 3 }),
  fc
    .tuple(text, text)
    .map(([a, b]) =>
      node('document', [
        node('paragraph', [leaf(a), node('hyperlink', [leaf(b)], { uri: 'Text' })]),
      ]),
    ),
  fc.record({ note: text }),
]
const field = fc
  .nat(4)
  .chain((type) =>
    fc.record({ type: fc.constant(type), name: fc.nat(3), widget: fc.nat(5), value: values[type] }),
  )
const entities = fc.array(
  fc.record({ isAsset: fc.boolean(), fields: fc.uniqueArray(field, { selector: (f) => f.name }) }),
  { minLength: 1, maxLength: 3 },
)
const options = fc.record({
  targetOrigin: fc.constantFrom(undefined, 'https://app.eu.contentful.com'),
  platform: fc.constantFrom(undefined, 'vercel', 'contentful'),
})

function expectSameInfo(response, options = {}) {
  const vendor = response.data ? encodeGraphQLResponse : encodeCPAResponse
  const expected = infosIn(vendor(response, options.targetOrigin, options.platform))
  const marked = encodeContentfulResponse(deepFreeze(response), options)
  expect(infosIn(marked)).toEqual(expected)
  expect(stegaClean(marked)).toEqual(response)
  return Object.keys(expected).length
}

describe("marks what Contentful's package marks, with the same info", () => {
  test.each([
    ['GraphQL', graphql],
    ['REST', rest],
    ['REST with all locales', (entities) => rest(entities, true)],
  ])('%s', (_, respond) => {
    let compared = 0
    check(
      fc.property(entities, options, (entities, options) => {
        compared += expectSameInfo(respond(entities), options)
      }),
      150,
    )
    expect(compared).toBeGreaterThan(200)
  })

  test.for(['cpa-entry-single-locale', 'graphql-rich-text'])('its sample %s', (sample, context) => {
    expect(expectSameInfo(fixture(context, `contentful/${sample}.json`))).toBeGreaterThan(1)
  })
})

const symbols = (...values) => ({
  fields: values.map((value, name) => ({ name, type: 0, widget: 0, value })),
})

describe("does not share that package's faults", () => {
  test('a null field or locale stays null, and later fields are marked', () => {
    const { fields } = encodeContentfulResponse(rest([symbols(null, 'Text')])).items[0]
    expect([fields.title, Object.keys(infosIn(fields))]).toEqual([null, ['intro']])
    const [localized] = encodeContentfulResponse(rest([symbols(null)], true)).items
    expect(localized.fields.title).toEqual({ 'en-US': null, de: null })
  })

  test('a dangling index costs one field, and the logger says why', () => {
    const response = graphql([symbols('One', 'Two')])
    response.extensions.contentSourceMaps.mappings['/data/items/0/as~1title'].source.entry = 9
    const logger = recordingLogger()
    const [item] = encodeContentfulResponse(response, { logger }).data.items
    expect(Object.keys(infosIn(item))).toEqual(['["as/intro"]'])
    expect(logger.reasonFor('data.items[]["as/title"]')).toMatch(/gives no id/)
  })

  test('prose that resembles a URL or a date is marked', () => {
    const marked = encodeContentfulResponse(graphql([symbols('Note: soon', '50%')]))
    expect(Object.keys(infosIn(marked))).toHaveLength(2)
  })

  test("Ninetailed's fields stay plain in GraphQL too", () => {
    const response = graphql([symbols('One', 'Two')])
    response.extensions.contentSourceMaps.fields = ['nt_name', 'ntName']
    expect(encodeContentfulResponse(response)).toBe(response)
  })
})

test('links that the SDK has resolved, even in a circle, belong to their own entries', () => {
  const response = rest([symbols('Page'), symbols('Card')])
  const [page, card] = [response.items[0], response.includes.Entry[0]]
  page.fields.body = node('document', [node('embedded-entry-block', [], { target: card })])
  card.fields.page = page
  const [marked] = encodeContentfulResponse(response).items
  const { target } = marked.fields.body.content[0].data
  expect(stegaDecode(target.fields.title).href).toContain('/entries/e1/?focusedField=title')
  expect(target.fields.page).toBe(marked)
})

test('a number resolves to its field', () => {
  const fields = resolveContentfulResponse(rest([symbols(4)])).scope('items[0].fields')
  expect(fields.node('title')).toEqual({ id: 'e0', locale: 'en-US', path: 'title' })
  expect(fields.info('title').href).toContain('focusedField=title&focusedLocale=en-US')
})

test('a damaged or missing map never costs the response', () => {
  const response = fc.constantFrom(graphql, rest).map((respond) => respond([symbols('A', 'B')]))
  check(
    fc.property(response, fc.nat(75), fc.jsonValue({ maxDepth: 2 }), (whole, target, junk) => {
      let at = 0
      const damaged = JSON.parse(JSON.stringify(whole), (_, value) =>
        at++ === target ? junk : value,
      )
      expect(stegaClean(encodeContentfulResponse(damaged))).toEqual(damaged)
    }),
  )
  const logger = recordingLogger()
  expect(encodeContentfulResponse({ data: 'Text' }, { logger })).toEqual({ data: 'Text' })
  expect(logger.lines[0]).toMatch(/@contentSourceMaps/)
  expect(() => encodeContentfulResponse({}, { platform: 'x' })).toThrow(/`platform`/)
})
