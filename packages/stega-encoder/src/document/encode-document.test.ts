import fc from 'fast-check'
import { afterEach, describe, expect, test, vi } from 'vitest'
import {
  createEncoder,
  encodeDocument,
  nodeOf,
  parsePath,
  resolveDocument,
  stegaClean,
  stegaDecode,
  stegaDecodeAll,
  stegaEncode,
} from '../index.js'
import {
  anyJson,
  check,
  deepFreeze,
  fieldsIn,
  infosIn,
  origin,
  recordingLogger,
} from '../samples.test.support.js'

const options = { origin, id: 'd' }
const documentAt = (object) => object.id && { id: object.id }

describe('addresses', () => {
  test('the default mark is the origin and the node', () => {
    const { title } = encodeDocument({ title: 'Hi' }, { origin, id: 7, type: 'post', locale: 'de' })
    const data = { id: '7', type: 'post', locale: 'de', path: 'title' }
    expect(title).toBe(stegaEncode('Hi', { origin, data }))
  })

  test('href and data shape the mark', () => {
    const marked = encodeDocument('Hi', { ...options, href: ({ id }) => `/${id}`, data: () => 1 })
    expect(stegaDecode(marked)).toEqual({ origin, href: '/d', data: 1 })
  })

  test('items go by key unless they have none or share it', () => {
    const rows = [{ uid: 'a' }, { id: 2 }, {}, { id: 1 }, { id: 1 }].map((row) => ({
      ...row,
      t: 'T',
    }))
    const marked = encodeDocument({ rows }, { ...options, keyName: ['uid', 'id'] })
    expect(Object.values(fieldsIn(marked))).toEqual(
      ['uid=="a"', 'id==2', 2, 3, 4].map((item) => `d:rows[${item}].t`),
    )
  })

  test('each document of a list, and each embedded one, is its own', () => {
    const posts = [
      { ref: 'p1', title: 'One', author: { id: 'desk', name: 'News desk' } },
      { title: 'No id' },
      null,
    ]
    const marked = encodeDocument(posts, {
      origin,
      id: (post) => post.ref,
      locale: 'de',
      documentAt,
    })
    expect(Object.values(infosIn(marked)).map(nodeOf)).toEqual([
      { id: 'p1', locale: 'de', path: 'title' },
      { id: 'desk', path: 'name' },
    ])
  })

  test('documents may say their own ids, also inside an envelope', () => {
    const data = [{ id: 1, title: 'One' }]
    expect(fieldsIn(encodeDocument(data, { origin }))).toEqual({ '[0].title': '1:title' })
    expect(fieldsIn(encodeDocument({ data, note: 'Page 1' }, { origin, documentAt }))).toEqual({
      'data[0].title': '1:title',
    })
  })

  test('any value resolves', () => {
    const post = { rows: [{ _key: 'a', price: 4, author: { id: 'desk', photo: {} } }] }
    const row = resolveDocument(post, { ...options, documentAt }).scope('rows[0]')
    expect(row.node('price')).toEqual({ id: 'd', path: 'rows[_key=="a"].price' })
    expect(row.node('author.photo')).toEqual({ id: 'desk', path: 'photo' })
  })
})

describe('any value', () => {
  test.each([undefined, () => true])('cleans back, and encodes twice as once', (filter) => {
    const encode = (value) => encodeDocument(value, { ...options, encodeSourceMapAtPath: filter })
    check(
      fc.property(anyJson, (value) => {
        const marked = encode(deepFreeze(value))
        expect(stegaClean(marked)).toEqual(value)
        expect(encode(marked)).toEqual(marked)
      }),
    )
  })

  test('has marks whose paths lead to their strings', () => {
    check(
      fc.property(anyJson, (value) => {
        const marked = encodeDocument(value, { ...options, keyName: [] })
        for (const [path, info] of Object.entries(infosIn(marked))) {
          expect(parsePath(nodeOf(info).path)).toEqual(parsePath(path))
        }
      }),
    )
  })

  test('loses marks that were pasted into it', () => {
    const pasted = stegaEncode('Pasted', { origin: 'other' })
    const { title } = encodeDocument({ title: `${pasted} text ${pasted.slice(0, 40)}!` }, options)
    expect(stegaDecodeAll(title)).toEqual([{ origin, data: { id: 'd', path: 'title' } }])
    expect(title).toBe(encodeDocument({ title: 'Pasted text Pasted!' }, options).title)
  })

  test('keeps what is not JSON, and what gains no mark', () => {
    const kept = { date: new Date(0), map: new Map([['a', 'Text']]), none: undefined, list: [1n] }
    const marked = encodeDocument({ kept, title: 'Hi', none: undefined }, options)
    expect(marked.kept).toBe(kept)
    expect(Object.keys(marked)).toEqual(['kept', 'title', 'none'])
  })

  test('gives a shared object the address of each place, and keeps circles', () => {
    const shared = { label: 'Go' }
    const page = { top: shared, bottom: shared }
    page.self = page
    const { self, ...marked } = encodeDocument(page, options)
    expect(fieldsIn(marked)).toEqual({
      'top.label': 'd:top.label',
      'bottom.label': 'd:bottom.label',
    })
    expect(self.self).toBe(self)
    expect(self.top).toBe(marked.top)
  })

  test('ends on a web of documents that all refer to each other', () => {
    const posts = Array.from({ length: 40 }, (_, id) => ({ id: `p${id}`, title: 'Title' }))
    for (const post of posts) post.related = [...posts]
    const marked = encodeDocument(posts, { origin, documentAt })
    expect(marked[3].related[39]).toBe(marked[39])
    expect(nodeOf(stegaDecode(marked[39].title))).toEqual({ id: 'p39', path: 'title' })
  })

  test('ends on objects that are shared exponentially often', () => {
    let value = [1]
    for (let level = 0; level < 60; level++) value = [value, value]
    const marked = encodeDocument({ value, title: 'Last' }, options)
    expect(stegaDecode(marked.title)).toBeDefined()
  })

  test('stays plain past the nesting limit', () => {
    const nested = (depth) => JSON.parse(`${'['.repeat(depth)}"Text"${']'.repeat(depth)}`)
    expect(stegaDecode(encodeDocument(nested(256), options).flat(256)[0])).toBeDefined()
    const logger = recordingLogger()
    const deep = nested(5000)
    expect(encodeDocument(deep, { ...options, logger }) === deep).toBe(true)
    expect(logger.rows[0].reason).toBe('nested deeper than 256 levels')
  })
})

test.each([
  ['origin', undefined],
  ['origin', { id: 'd' }],
  ['id', { origin }],
  ['id', { origin, id: {} }],
  ['href', { ...options, href: 'https://example.com' }],
  ['skip', { ...options, skip: 'seo' }],
  ['include', { ...options, include: ['a..b'] }],
  ['keyName', { ...options, keyName: 4 }],
  ['logger', { ...options, logger: true }],
  ['fliter', { ...options, fliter: () => true }],
])('a wrong `%s` throws', (name, wrong) => {
  expect(() => encodeDocument({}, wrong)).toThrow(new RegExp(`^encodeDocument: .*\`${name}\``))
})

describe('createEncoder', () => {
  afterEach(() => vi.unstubAllEnvs())
  const post = { id: 'p', title: 'Hi' }

  test('marks in a Vercel preview, or when told to', () => {
    const marks = (own) => createEncoder({ origin, ...own }).encodeDocument(post) !== post
    vi.stubEnv('VERCEL_ENV', 'production')
    expect([marks(), marks({ encodeSourceMaps: true })]).toEqual([false, true])
    expect(createEncoder({ origin }).resolveDocument(post).attributes('title')).toEqual({})
    vi.stubEnv('VERCEL_ENV', 'preview')
    expect([marks(), marks({ encodeSourceMaps: false })]).toEqual([true, false])
  })

  test('is off where there is no process', () => {
    vi.stubGlobal('process', undefined)
    const { enabled } = createEncoder({ origin })
    vi.unstubAllGlobals()
    expect(enabled).toBe(false)
  })

  test("joins its options with a call's", () => {
    const encoder = createEncoder({ origin, encodeSourceMaps: true, documentAt })
    const marked = encoder.encodeDocument({ post, note: 'Hi' }, { id: 'd' })
    expect(fieldsIn(marked)).toEqual({ 'post.title': 'p:title', note: 'd:note' })
    expect(encoder.encodeSourceMap(post, undefined)).toBe(post)
  })

  test('checks its options even while off', () => {
    expect(() => createEncoder({ origin: '' })).toThrow(/`origin`/)
    expect(() => createEncoder({ origin, encodeSourceMaps: 'false' })).toThrow(/`encodeSourceMaps`/)
  })
})
