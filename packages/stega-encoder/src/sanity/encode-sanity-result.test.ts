import { jsonPath } from '@sanity/client/csm'
import { stegaEncodeSourceMap } from '@sanity/client/stega'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encodeSourceMap, stegaClean } from '../index.js'
import { check, fixture, infosIn, origin, valueFrom } from '../samples.test.support.js'
import { encodeSanityResult, resolveSanityResult } from './index.js'

const theirs = (result, map, options) =>
  stegaEncodeSourceMap(result, map, { enabled: true, ...options })

/** With both filters off, all that Sanity marks must be marked alike. Returns how many that is. */
function expectSameInfo(result, map, options) {
  const expected = infosIn(theirs(result, map, { ...options, filter: () => true }))
  const all = encodeSanityResult(result, map, { ...options, encodeSourceMapAtPath: () => true })
  expect(infosIn(all)).toMatchObject(expected)
  const filtered = encodeSanityResult(result, map, options)
  expect(expected).toMatchObject(infosIn(filtered))
  expect(stegaClean(filtered)).toEqual(result)
  const fields = resolveSanityResult(result, map, options)
  for (const [path, info] of Object.entries(expected)) expect(fields.info(path)).toEqual(info)
  return Object.keys(expected).length
}

const name = fc.constantFrom(
  'title',
  'rows',
  'größe',
  'a b',
  "it's",
  'x~(y)!*',
  '日本',
  'a"b',
  'a.b',
)
const key = fc.constantFrom('a1', 'b-2', '123', 'k y', 'é')
const text = fc.constantFrom('Hello', 'Two words ', '**bold**', 'https://example.com', '')
const span = fc.record({ _type: fc.constant('span'), _key: key, text, marks: fc.constant(['em']) })
const block = fc.record({
  _type: fc.constant('block'),
  _key: key,
  children: fc.array(span, { maxLength: 2 }),
})
const { value } = fc.letrec((tie) => ({
  object: fc.dictionary(name, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  keyed: fc.tuple(key, tie('object')).map(([_key, object]) => ({ _key, ...object })),
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.integer(),
    tie('object'),
    fc.array(fc.oneof(tie('keyed'), block, tie('value')), { maxLength: 3 }),
  ),
}))
const document = fc.record(
  {
    _id: fc.constantFrom('home', 'drafts.home', 'versions.r1.a.b', 'a.b', 'drafts.é 1'),
    _type: fc.constantFrom('page', 'sanity.imageAsset'),
    _projectId: fc.constant('p1'),
    _dataset: fc.constant('other data'),
  },
  { requiredKeys: ['_id', '_type'] },
)
const sourcePath = fc
  .array(
    fc.oneof(
      name,
      fc.nat(3),
      key.map((_key) => ({ _key, _index: -1 })),
    ),
    { maxLength: 3 },
  )
  .map(jsonPath)
const baseUrl = fc.constantFrom('/', '/studio', '/studio/', 'https://example.com/é?a=b')
const route = fc.oneof(
  baseUrl,
  fc.record(
    {
      baseUrl,
      workspace: fc.constantFrom('default', 'w 1'),
      tool: fc.constantFrom('default', 't'),
    },
    { requiredKeys: ['baseUrl'] },
  ),
)
const studioUrl = fc.oneof(
  route,
  route.map((found) => (source) => (source._type === 'page' ? found : '')),
)
const mapping = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.nat(1), fc.nat(1)).map((at) => valueFrom(...at)) },
  fc.constant({ type: 'value', source: { type: 'literal' } }),
)

function pathsIn(value, path = []) {
  if (typeof value !== 'object') return [path]
  const members = Array.isArray(value) ? [...value.entries()] : Object.entries(value)
  return [path, ...members.flatMap(([key, member]) => pathsIn(member, [...path, key]))]
}

test("gives the edit info of Sanity's client on generated input", () => {
  let compared = 0
  const pair = (arbitrary) => fc.tuple(arbitrary, arbitrary)
  check(
    fc.property(
      pair(value),
      pair(document),
      pair(sourcePath),
      fc.array(fc.tuple(fc.nat(), mapping), { maxLength: 5 }),
      fc.record({ studioUrl, omitCrossDatasetReferenceData: fc.boolean() }),
      (result, documents, paths, picks, options) => {
        const places = pathsIn(result)
        const mappings = { $: valueFrom(0, 0) }
        for (const [at, mapping] of picks) mappings[jsonPath(places[at % places.length])] = mapping
        compared += expectSameInfo(result, { documents, paths, mappings }, options)
      },
    ),
  )
  expect(compared).toBeGreaterThan(300)
})

test.for(['graphql', 'products-keyed'])("and on Sanity's sample %s", (sample, context) => {
  const { result, resultSourceMap } = fixture(context, `sanity/${sample}.json`)
  const options = { studioUrl: { baseUrl: 'https://example.com', workspace: 'w', tool: 't' } }
  expect(expectSameInfo(result, resultSourceMap, options)).toBeGreaterThan(1)
})

test("default marks add at most 1/2.4 of the bytes that Sanity's add to Portable Text", () => {
  const _key = '6a057cf2fb31'
  const body = [{ _type: 'block', _key, children: [{ _type: 'span', _key, text: 'Text' }] }]
  const map = {
    documents: [{ _id: '462efcc6-3c8b-47c6-8474-5544e1a4acde', _type: 'post' }],
    paths: ["$['body']"],
    mappings: { $: valueFrom(0, 0) },
  }
  const added = (marked) => Buffer.byteLength(JSON.stringify(marked)) - JSON.stringify(body).length
  const ours = added(encodeSourceMap(body, map, { origin }))
  expect(ours).toBeGreaterThan(0)
  // Sanity's link holds the Studio's URL twice, so the ratio depends on its length.
  expect(
    added(theirs(body, map, { studioUrl: 'https://studio.example.com' })) / ours,
  ).toBeGreaterThan(2.4)
})

test('a wrong studioUrl throws; a missing map does not', () => {
  expect(() => encodeSanityResult({}, undefined, {})).toThrow(/`studioUrl`/)
  expect(encodeSanityResult('Text', undefined, { studioUrl: '/' })).toBe('Text')
})
