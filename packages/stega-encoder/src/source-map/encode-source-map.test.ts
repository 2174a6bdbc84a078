import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { encodeSourceMap, resolveSourceMap, stegaClean, stegaDecode } from '../index.js'
import {
  check,
  fieldsIn,
  from,
  origin,
  recordingLogger,
  valueFrom,
} from '../samples.test.support.js'

const result = {
  heading: 'Hello',
  rows: [{ _key: 'a', text: 'Row', image: { width: 4 }, by: { name: 'Desk' }, kind: 'Fixed' }],
}
const sourceMap = {
  documents: [
    { _id: 'home', _type: 'page', locale: 'de' },
    { id: 7, type: 'team' },
  ],
  paths: ["$['title']", "$['sections']", '$'],
  mappings: {
    "$['heading']": valueFrom(0, 0),
    "$['rows']": valueFrom(0, 1),
    "$['rows'][0]['by']": valueFrom(1, 2),
    "$['rows'][0]['kind']": { type: 'value', source: { type: 'literal' } },
  },
}

function encodeOne(mapping, paths = ["$['first']", "$['last']"]) {
  const logger = recordingLogger()
  const map = { documents: [{ _id: 'd' }, {}], paths, mappings: { "$['a']": mapping } }
  const { a } = encodeSourceMap({ a: 'Some text' }, map, { origin, logger })
  return { info: stegaDecode(a), reason: logger.reasonFor('a') }
}

test('a string comes from its own mapping or its nearest ancestor, but never past a literal', () => {
  const marked = encodeSourceMap(result, sourceMap, { origin })
  expect(fieldsIn(marked)).toEqual({
    heading: 'home:title',
    'rows[0].text': 'home:sections[_key=="a"].text',
    'rows[0].by.name': '7:name',
  })
  expect(stegaDecode(marked.heading)).toEqual({
    origin,
    data: { id: 'home', type: 'page', locale: 'de', path: 'title' },
  })
})

test('a name that only begins like a mapped one is not beneath it', () => {
  expect(fieldsIn(encodeSourceMap({ headings: 'Hi' }, sourceMap, { origin }))).toEqual({})
})

test('the filter looks at the names in the result and in the source', () => {
  const map = { ...sourceMap, paths: ["$['slug']['current']", "$['title']"] }
  map.mappings = { "$['label']": valueFrom(0, 0), "$['href']": valueFrom(0, 1) }
  expect(fieldsIn(encodeSourceMap({ label: 'Hi', href: 'Hi' }, map, { origin }))).toEqual({})
})

test.each([
  [String.raw`$['it\'s']['a\\b\n\u00e9']['x\']y']`, String.raw`["it's"]["a\\b\né"]["x']y"]`],
  [String.raw`$['rows'][?(@._key=='a\'1')][2]`, `rows[_key=="a'1"][2]`],
  ['$.rows[?(@.id==7)]["name"]', 'rows[id==7].name'],
])('the path %s', (path, expected) => {
  expect(encodeOne(valueFrom(0, 0), [path]).info.data.path).toBe(expected)
})

test("escapes in a mapping's key", () => {
  const map = { ...sourceMap, mappings: { [String.raw`$['it\'s\t']`]: valueFrom(0, 0) } }
  const marked = encodeSourceMap({ "it's\t": 'Hi' }, map, { origin })
  expect(Object.values(fieldsIn(marked))).toEqual(['home:title'])
})

test('computed text names its weightiest field, and says that it is derived', () => {
  const expected = { origin, data: { id: 'd', path: 'last' }, derived: true }
  const ranges = [
    { start: 0, end: 1, source: from(0, 0) },
    { start: 1, end: 6, source: { type: 'literal' } },
    { start: 6, end: 9, source: from(0, 1) },
  ]
  expect(encodeOne({ type: 'range', ranges }).info).toEqual(expected)
  const sources = [{ type: 'unknown' }, from(0, 1), from(0, 0)]
  expect(encodeOne({ type: 'derived', sources }).info).toEqual(expected)
})

describe('a bad source map', () => {
  test.each([
    [valueFrom(9, 0), /no document 9/],
    [valueFrom(1, 0), /has no id/],
    [valueFrom(0, 9), /no path 9/],
    [valueFrom(0, 0), /path 0 .* is malformed/, ["$['open"]],
    [{ type: 'value', source: { type: 'unknown' } }, /unknown/],
    [{ type: 'range' }, /malformed/],
    [null, /malformed/],
  ])('leaves the string of %j plain and says why', (mapping, why, paths) => {
    expect(encodeOne(mapping, paths)).toEqual({
      info: undefined,
      reason: expect.stringMatching(why),
    })
  })

  test.each([undefined, null, 'x', {}, { ...sourceMap, paths: null }])(
    '%j costs nothing',
    (map) => {
      const logger = recordingLogger()
      expect(encodeSourceMap(result, map, { origin, logger })).toBe(result)
      expect(logger.lines).toEqual([expect.stringMatching(/Nothing was encoded: .*source map/)])
    },
  )

  test('never costs the response, wherever it is damaged', () => {
    check(
      fc.property(fc.nat(34), fc.jsonValue({ maxDepth: 2 }), (target, junk) => {
        let at = 0
        const map = JSON.parse(JSON.stringify(sourceMap), (_, value) =>
          at++ === target ? junk : value,
        )
        expect(stegaClean(encodeSourceMap(result, map, { origin }))).toEqual(result)
      }),
    )
  })
})

describe('resolveSourceMap', () => {
  const fields = resolveSourceMap(result, sourceMap, { origin })
  const node = { id: 'home', type: 'page', locale: 'de', path: 'sections[_key=="a"].image.width' }

  test('resolves any value, by index or key, from any scope', () => {
    expect(fields.node('rows[0].image.width')).toEqual(node)
    expect(fields.node(['rows', { _key: 'a' }, 'image', 'width'])).toEqual(node)
    expect(fields.scope('rows').scope(-1).scope('image.width').node()).toEqual(node)
    expect(JSON.parse(fields.scope('rows[0]').attributes('image.width')['data-edit-info'])).toEqual(
      {
        origin,
        data: node,
      },
    )
  })

  test('resolves a field that is still empty', () => {
    expect(fields.node('rows[0].caption').path).toBe('sections[_key=="a"].caption')
  })

  test('gives nothing where the source is not known', () => {
    for (const path of ['rows[0].kind', 'other', 'rows[_key=="gone"].text']) {
      expect([fields.node(path), fields.attributes(path)]).toEqual([undefined, {}])
    }
    expect(resolveSourceMap(result, undefined, { origin }).scope('rows').attributes(0)).toEqual({})
  })
})
