// The manual's recipe for GraphQL, whose responses Strapi does not mark.
import { createEncoder, stegaDecode } from '@inkpath/stega-encoder'
import { expect, test } from 'vitest'
import { focusIntent } from './source.js'

const article = {
  documentId: 'a',
  locale: 'fr',
  title: 'Bonjour',
  sections: [{ __typename: 'ComponentSharedHero', id: '7', links: [{ id: '2', label: 'Lire' }] }],
  author: { documentId: 'b', name: 'La rédaction' },
  cover: { url: '/uploads/a.png', alternativeText: 'Un champ' },
}

test("an encoded response asks for Strapi's own paths", () => {
  const encoder = createEncoder({ origin: 'Strapi', encodeSourceMaps: true, skip: ['cover'] })
  const [marked] = encoder.encodeDocument([article], {
    documentAt: ({ documentId, locale }) =>
      typeof documentId === 'string' && { id: documentId, locale },
  })
  const asked = [marked.title, marked.sections[0].links[0].label, marked.author.name].map(
    (text) => {
      const info = stegaDecode(text)
      const source = new URLSearchParams(focusIntent(info, info.data).payload.path)
      return [source.get('documentId'), source.get('path'), info.data.locale]
    },
  )
  expect(asked).toEqual([
    ['a', 'title', 'fr'],
    ['a', 'sections.0.links.0.label', 'fr'],
    ['b', 'name', undefined],
  ])
  expect(marked.cover).toEqual(article.cover)
})
