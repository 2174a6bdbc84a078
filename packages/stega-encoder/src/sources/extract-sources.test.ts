import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createEncoder, encodeDocument, extractSources, stegaEncode } from '../index.js'
import { readSources } from './read-sources.js'

const post = {
  _id: 'post',
  title: 'Night ferry',
  slug: 'night-ferry',
  minutes: 12,
  secret: { note: 'Not for the page' },
  cards: [{ _key: 'a', heading: 'On deck' }],
}
const read = (sources, skipped = []) => [
  ...readSources(JSON.parse(JSON.stringify(sources)), (cause) => skipped.push(cause)),
]
const rows = (sources) =>
  read(sources).map(({ info, value, plain }) => [info.data.path, value, plain])

test('splits a marked response into its content and its marks', () => {
  const { content, sources } = extractSources(encodeDocument(post, { origin: 'cms' }))
  expect(content).toEqual(post)
  expect(rows(sources)).toEqual([
    ['title', 'Night ferry', false],
    ['secret.note', 'Not for the page', false],
    ['cards[_key=="a"].heading', 'On deck', false],
  ])
})

test('gives back any edit info as it was', () => {
  const text = fc.string({ unit: 'grapheme' })
  const info = fc.oneof(
    fc.record({ origin: text, data: fc.record({ id: text, path: text }) }),
    text.map((path) => ({ href: `/edit;path=${path}?path=${path}` })),
  )
  const holds = fc.property(fc.array(info), (infos) => {
    const { sources } = extractSources(infos.map((one, index) => stegaEncode(`T${index}`, one)))
    expect(read(sources).map((row) => row.info)).toEqual(infos)
  })
  fc.assert(holds, { seed: 1, numRuns: 100 })
})

test('takes joined strings apart, and ends on a circle', () => {
  const mark = (text, path) => stegaEncode(text, { data: { id: 'a', path } })
  const response = { name: mark('Ada', 'first') + mark(' Berg', 'last'), self: {} }
  response.self = response
  expect(read(extractSources(response).sources).map(({ value }) => value)).toEqual(['Ada', ' Berg'])
})

test('an encoder lists plain values too, but not what the site leaves out', () => {
  const encoder = createEncoder({ origin: 'cms', encodeSourceMaps: true, skip: ['secret'] })
  const { content, sources } = encoder.extractDocument(post)
  expect(content).toBe(post)
  expect(rows(sources).map(([path]) => path)).toEqual([
    'title',
    'slug',
    'minutes',
    'cards[_key=="a"].heading',
  ])
  expect(rows(sources)[1]).toEqual(['slug', 'night-ferry', true])
})

test('an encoder follows a source map', () => {
  const map = {
    documents: [{ _id: 'post' }],
    paths: ["$['title']"],
    mappings: {
      "$['heading']": { type: 'value', source: { type: 'documentValue', document: 0, path: 0 } },
    },
  }
  const encoder = createEncoder({ origin: 'cms', encodeSourceMaps: true })
  const { sources } = encoder.extractSourceMap({ heading: 'Night ferry', other: 'Text' }, map)
  expect(rows(sources)).toEqual([['title', 'Night ferry', false]])
})

test('an encoder that is off exposes nothing', () => {
  const encoder = createEncoder({ origin: 'cms', encodeSourceMaps: false })
  expect(encoder.extractDocument(post)).toEqual({ content: post, sources: undefined })
})

test('names what is wrong with sources', () => {
  const skipped = []
  const documents = [null, { id: 7, value: { title: 'Hello' } }]
  expect(read({ documents }, skipped)[0].info).toEqual({ data: { id: '7', path: 'title' } })
  expect(skipped).toEqual([expect.stringContaining('documents[0]')])
  expect(() => read({ version: 2 })).toThrow('version is 2')
  expect(() => read([])).toThrow('neither')
  expect(() => read({ version: 1, shapes: [], rows: [[0, 0, '', 'a']] })).toThrow('row 0')
})

test('shares one shape among fields whose path is in a query of the vendor', () => {
  const infos = ['title', 'seo.title'].map((path) => ({ strapiSource: `id=a&path=${path}&n=1` }))
  const { sources } = extractSources(infos.map((info) => stegaEncode('Text', info)))
  expect(sources.shapes).toHaveLength(1)
  expect(read(sources).map(({ info }) => info)).toEqual(infos)
})
