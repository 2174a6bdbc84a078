import { expect, test } from 'vitest'
import { stegaClean } from '../marks/clean.js'
import { stegaDecode } from '../marks/find-marks.js'
import { encodePayload, resolvePayload } from './index.js'

const text = (name, more = {}) => ({ name, type: 'text', ...more })
const callout = [text('note'), { name: 'mood', type: 'select' }]
const getSubFields = new Map([['block', () => callout]])
const config = {
  localization: { defaultLocale: 'en' },
  blocks: [
    { slug: 'hero', fields: [text('heading'), text('blockName', { admin: { disabled: true } })] },
  ],
  globals: [{ slug: 'pages', fields: [text('notice')] }],
  collections: [
    { slug: 'authors', fields: [text('name', { localized: true })] },
    { slug: 'media', fields: [text('alt')] },
    {
      slug: 'pages',
      fields: [
        {
          type: 'row',
          fields: [text('title', { localized: true }), text('tags', { hasMany: true })],
        },
        { type: 'tabs', tabs: [{ name: 'teaser', fields: [text('line')] }] },
        { name: 'mood', type: 'select' },
        { name: 'extra', type: 'json' },
        { name: 'layout', type: 'blocks', localized: true, blockReferences: ['hero'] },
        { name: 'author', type: 'relationship', relationTo: 'authors' },
        { name: 'related', type: 'relationship', relationTo: ['authors', 'media'], hasMany: true },
        { name: 'pictures', type: 'join', collection: 'media' },
        {
          name: 'body',
          type: 'richText',
          editor: { editorConfig: { features: { getSubFields } } },
        },
      ],
    },
  ],
}

/** Each marked string, with its address. */
function marksIn(value): Record<string, string> {
  if (typeof value !== 'string')
    return Object.assign({}, ...Object.values(value ?? {}).map(marksIn))
  const data = stegaDecode(value)?.data
  return data ? { [stegaClean(value)]: `${data.id} ${data.locale} ${data.path}` } : {}
}

const page = {
  id: 1,
  title: 'The title',
  tags: ['A tag'],
  teaser: { line: 'A line' },
  mood: 'Very calm',
  extra: { words: 'Some JSON' },
  computed: 'From a hook',
  layout: [{ id: 'a1', blockType: 'hero', blockName: 'Its name', heading: 'A heading' }],
  author: { id: 1, name: 'An author' },
  related: [
    { relationTo: 'authors', value: 7 },
    { relationTo: 'media', value: { id: 1, alt: 'A related picture' } },
  ],
  pictures: { docs: [{ id: 2, alt: 'A joined picture' }] },
  body: {
    root: {
      type: 'root',
      children: [
        { type: 'paragraph', children: [{ type: 'text', text: 'A run' }] },
        { type: 'upload', id: 'u', relationTo: 'media', value: { id: 3, alt: 'An upload' } },
        { type: 'block', fields: { blockType: 'callout', note: 'A note', mood: 'Quite wild' } },
      ],
    },
  },
}

test('only text is marked, each as the field of its own document', () => {
  const marked = encodePayload({ docs: [page] }, { config, collection: 'pages', locale: 'fr' })
  expect(stegaClean(marked)).toEqual({ docs: [page] })
  expect(marksIn(marked)).toEqual({
    'The title': 'pages/1 fr title',
    'A tag': 'pages/1 fr tags[0]',
    'A line': 'pages/1 fr teaser.line',
    'A heading': 'pages/1 fr layout[_key=="a1"].heading',
    'An author': 'authors/1 fr name',
    'A related picture': 'media/1 fr alt',
    'A joined picture': 'media/2 fr alt',
    'A run': 'pages/1 fr body.root.children[0].children[0].text',
    'An upload': 'media/3 fr alt',
    'A note': 'pages/1 fr body.root.children[2].fields.note',
  })
})

test('with all locales, the key of a locale is no part of a path', () => {
  const all = {
    id: 1,
    title: { en: 'The title', fr: 'Le titre' },
    teaser: { line: 'A line' },
    layout: { fr: [{ id: 'b1', blockType: 'hero', heading: 'Un titre' }] },
    author: { id: 2, name: { fr: 'Un auteur' } },
  }
  expect(marksIn(encodePayload(all, { config, collection: 'pages', locale: 'all' }))).toEqual({
    'The title': 'pages/1 en title',
    'Le titre': 'pages/1 fr title',
    'A line': 'pages/1 en teaser.line',
    'Un titre': 'pages/1 fr layout[_key=="b1"].heading',
    'Un auteur': 'authors/2 fr name',
  })
})

test('a global is not taken for the collection of its slug', () => {
  const options = { config: { ...config, localization: false }, global: 'pages' }
  const { notice } = encodePayload({ id: 1, notice: 'A notice' }, options)
  const id = 'globals/pages'
  expect(stegaDecode(notice).data).toEqual({ id, type: id, path: 'notice' })
})

test('values that get no mark have an address', () => {
  const { node } = resolvePayload(page, { config, collection: 'pages' })
  const own = { id: 'pages/1', type: 'pages', locale: 'en' }
  expect(node('mood')).toEqual({ ...own, path: 'mood' })
  expect(node('layout[0]')).toEqual({ ...own, path: 'layout[_key=="a1"]' })
  expect(node('author')).toEqual({ ...own, path: 'author' })
  expect(node('computed')).toBeUndefined()
})

test('wrong options name the remedy', () => {
  const encode = (options) => () => encodePayload(page, options)
  expect(encode({ config: Promise.resolve(config), collection: 'pages' })).toThrow('awaited')
  expect(encode({ config })).toThrow('either `collection` or `global`')
  expect(encode({ config, collection: 'page' })).toThrow('It has: authors, media, pages.')
})
