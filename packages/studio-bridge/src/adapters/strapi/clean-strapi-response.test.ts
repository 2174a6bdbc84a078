import { existsSync, readFileSync } from 'node:fs'
import { stegaClean, stegaDecode, stegaEncode } from '@inkpath/stega-encoder'
import { describe, expect, test } from 'vitest'
import { cleanStrapiResponse, strapi } from './index.js'

const { markup } = strapi({ origin: 'https://cms.test' })
const nodeIn = (text) => markup.readInfo(stegaDecode(text) ?? {})?.node

const mark = (text, path, type = 'string', model = 'api::a.a') =>
  stegaEncode(text, { strapiSource: `documentId=d1&type=${type}&path=${path}&model=${model}` })

function markedPaths(value, path = []) {
  if (typeof value === 'string') return stegaDecode(value) ? [path.join('.')] : []
  return Object.entries(value ?? {}).flatMap(([key, member]) => markedPaths(member, [...path, key]))
}

test('cleans a list of entries, and follows include and skip', () => {
  const entry = {
    documentId: 'd1',
    title: mark('Hello', 'title'),
    sku: mark('Blue 12', 'sku'),
    stage: mark('Early bird', 'stage', 'enumeration'),
    seo: { title: mark('Hello', 'seo.title') },
  }
  expect(markedPaths(cleanStrapiResponse([entry]))).toEqual(['0.title', '0.sku'])
  const chosen = cleanStrapiResponse({ data: [entry] }, { include: ['seo.title'], skip: ['sku'] })
  expect(markedPaths(chosen)).toEqual(['data.0.title', 'data.0.seo.title'])
})

test('a text field that holds one lower-case word keeps its mark', () => {
  const entry = {
    strapline: mark('hello', 'strapline'),
    mood: mark('calm', 'mood', 'enumeration'),
    imagePosition: mark('left', 'imagePosition'),
    amount: mark('19.50', 'amount'),
  }
  expect(markedPaths(cleanStrapiResponse(entry))).toEqual(['strapline'])
})

test('an image without alternative text can still be found, unless it is for the head', () => {
  const file = (path) => ({
    documentId: 'f1',
    alternativeText: null,
    mime: mark('image/png', `${path}.mime`, 'string', 'plugin::upload.file'),
    url: mark('/a.png', `${path}.url`, 'string', 'plugin::upload.file'),
  })
  const { cover, seo } = cleanStrapiResponse({
    cover: file('cover'),
    seo: { image: file('seo.image') },
  })
  expect(nodeIn(cover.alternativeText)).toEqual({ id: 'd1', path: 'cover' })
  expect([stegaClean(cover.alternativeText), cover.url]).toEqual(['', '/a.png'])
  expect(seo.image.alternativeText).toBeNull()
})

test('moves a mark off the end of Markdown that it would break', () => {
  const { text } = cleanStrapiResponse({
    text: mark('Run this\n\n```\nls\n```', 'text', 'richtext'),
  })
  expect(text).toMatch(/\n```\nls\n```$/)
  expect(nodeIn(text).path).toBe('text')
})

test.each([null, 7, { data: null }, { data: [] }, { title: 'Plain', list: [[1]] }])(
  'keeps %j',
  (body) => expect(cleanStrapiResponse(body)).toEqual(body),
)

const folder = new URL('../../../../../../shared/fixtures/', import.meta.url)

describe.skipIf(!existsSync(folder))('a real response (needs ../shared/fixtures)', () => {
  const load = (form) =>
    JSON.parse(readFileSync(new URL(`strapi-${form}-response.json`, folder), 'utf8'))

  test('keeps its content, with marks on text for people alone', () => {
    const encoded = load('encoded')
    const cleaned = cleanStrapiResponse(encoded)
    expect(encoded).toEqual(load('encoded'))
    expect(stegaClean(cleaned)).toEqual(load('plain'))
    expect(markedPaths(cleaned.data)).toEqual([
      ...['title', 'titleSuffix', 'summary', 'markdown'],
      ...['0.children.0', '1.children.0', '1.children.1', '1.children.2.children.0'].map(
        (leaf) => `body.${leaf}.text`,
      ),
      ...['3.children.0.children.0', '3.children.1.children.0', '4.children.0'].map(
        (leaf) => `body.${leaf}.text`,
      ),
      'body.6.image.alternativeText',
      ...['cover', 'gallery.0', 'gallery.1'].flatMap((file) => [
        `${file}.alternativeText`,
        `${file}.caption`,
      ]),
      ...['links.0.label', 'links.1.label', 'sections.0.heading', 'sections.0.buttons.0.label'],
      ...[
        'sections.1.text',
        'sections.1.body.0.children.0.text',
        'author.name',
        'tags.0.name',
        'tags.1.name',
      ],
    ])
  })

  test('names the right field of the right entry', () => {
    const { data } = cleanStrapiResponse(load('encoded'))
    const entry = { id: data.documentId, type: 'api::article.article', locale: 'en' }
    expect(nodeIn(data.title)).toEqual({ ...entry, path: 'title' })
    expect(nodeIn(data.gallery[1].caption)).toEqual({ ...entry, path: 'gallery' })
    expect(nodeIn(data.sections[1].body[0].children[0].text)).toEqual({
      ...entry,
      path: 'sections[1].body[0].children[0].text',
    })
    expect(nodeIn(data.tags[1].name)).toEqual({
      id: data.tags[1].documentId,
      type: 'api::tag.tag',
      path: 'name',
    })
  })

  test('can be cleaned twice', () => {
    const once = cleanStrapiResponse(load('encoded'))
    expect(cleanStrapiResponse(once)).toEqual(once)
  })
})
