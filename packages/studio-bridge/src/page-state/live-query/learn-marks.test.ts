import { encodeSourceMap, stegaDecode } from '@inkpath/stega-encoder'
import { encodeSanityResult } from '@inkpath/stega-encoder/sanity'
import { expect, test } from 'vitest'
import { sanity } from '../../adapters/sanity/index.js'
import { learnMarks } from './learn-marks.js'

const mapOf = (_id) => ({
  documents: [{ _id, _type: 'post' }],
  paths: ['$'],
  mappings: { $: { type: 'value', source: { type: 'documentValue', document: 0, path: 0 } } },
})
const sourceMap = mapOf('post')
const post = {
  title: 'Tides',
  seo: { title: 'All tides' },
  rows: [{ id: 7, size: 'wide', text: 'Ebb' }],
}

function remark(next, options) {
  const data = options ? encodeSourceMap(post, sourceMap, options) : post
  return encodeSourceMap(next, sourceMap, learnMarks({ data, sourceMap }))
}

test("later results are marked as the server's options would mark them", () => {
  const options = {
    origin: 'cms.test',
    keyName: 'id',
    skip: ['rows[].size'],
    include: ['seo.title'],
  }
  const next = {
    title: 'Winds',
    seo: { title: 'All winds' },
    rows: [{ id: 8, size: 'narrow', text: 'Gust' }, ...post.rows],
    added: 'New field',
  }
  expect(remark(next, options)).toEqual(encodeSourceMap(next, sourceMap, options))
})

test('a field keeps its own link and data', () => {
  const options = {
    origin: 'cms.test',
    href: ({ path }) => `/edit/${path}`,
    data: (node) => ({ ...node, space: 1 }),
  }
  const next = { ...post, title: 'Winds' }
  expect(remark(next, options)).toEqual(encodeSourceMap(next, sourceMap, options))
})

test('a cleared field stays editable, but a field that was always blank or turns into a URL is plain', () => {
  const next = remark(
    { title: '', added: '', rows: [{ text: 'https://example.com/' }] },
    { origin: 'cms.test' },
  )
  expect(stegaDecode(next.title).data.path).toBe('title')
  expect([next.added, next.rows[0].text]).toEqual(['', 'https://example.com/'])
})

test('a field that had a mark keeps it while its text is one lower-case word', () => {
  const data = encodeSourceMap({ strapline: 'Hello there', side: 'left' }, sourceMap, {
    origin: 'a',
  })
  const next = { strapline: 'h', side: 'right' }
  const marked = encodeSourceMap(next, sourceMap, learnMarks({ data, sourceMap }))
  expect(stegaDecode(marked.strapline).data.path).toBe('strapline')
  expect(marked.side).toBe('right')
})

test('a first result with no marks leaves it to the default filter', () => {
  const next = remark(post, undefined)
  expect(stegaDecode(next.title).data.path).toBe('title')
  expect(next.seo).toBe(post.seo)
})

test("a vendor's marks are kept although its first source map names the draft", () => {
  const draftMap = mapOf('drafts.post')
  const data = encodeSanityResult(post, draftMap, { studioUrl: '/studio' })
  const { markup } = sanity({ origin: 'https://studio.example', projectId: 'p', dataset: 'd' })
  const options = learnMarks({ data, sourceMap: draftMap }, markup)
  expect(stegaDecode(data.title).href).toContain('/studio/intent')
  expect(encodeSourceMap(post, sourceMap, options)).toEqual(data)
})
