import { expect, test } from 'vitest'
import { encodeDocument, stegaClean, stegaDecode } from '../index.js'
import { fieldsIn, fixture, origin } from '../samples.test.support.js'

// Strings that must be marked begin with "Seen". The rest would pass the default filter as prose.
const samples = {
  'Portable Text': [
    {
      _type: 'block',
      listItem: 'bullet',
      markDefs: [{ _key: 'm', _type: 'link', title: 'Tooltip' }],
      children: [
        { _type: 'span', marks: ['strong', 'm'], text: 'Seen **as is** ' },
        { _type: 'badge', label: 'Seen inline' },
      ],
    },
    { _type: 'callout', heading: 'Seen in a custom block' },
  ],
  Contentful: {
    nodeType: 'document',
    data: {},
    content: [
      {
        nodeType: 'paragraph',
        data: { note: 'Hidden' },
        content: [{ nodeType: 'text', value: 'Seen', marks: [{ type: 'bold' }], data: {} }],
      },
    ],
  },
  'Strapi blocks': [
    {
      type: 'list',
      format: 'unordered',
      children: [{ type: 'list-item', children: [{ type: 'text', text: 'Seen' }] }],
    },
    { type: 'image', image: { name: 'Cover' }, children: [{ type: 'text', text: '' }] },
  ],
  Lexical: {
    root: {
      type: 'root',
      children: [
        {
          type: 'heading',
          textStyle: 'color: red',
          children: [
            { type: 'text', text: 'Seen', detail: 'Directionless' },
            { type: 'link', title: 'Tooltip', fields: { doc: 'abc' }, children: [] },
          ],
        },
        { type: 'block', fields: { blockType: 'quote', quote: 'Seen in a component' } },
      ],
    },
  },
  ProseMirror: {
    type: 'doc',
    content: [
      {
        type: 'paragraph',
        attrs: { placement: 'center' },
        content: [{ type: 'text', text: 'Seen', marks: [{ type: 'a', attrs: { title: 'Tip' } }] }],
      },
    ],
  },
  'a menu that only resembles rich text': [
    { type: 'list', title: 'Seen', children: [{ type: 'link', label: 'Seen too' }] },
    { type: 'doc', title: 'Seen', content: [] },
  ],
}

test.each(Object.entries(samples))('%s', (_, body) => {
  const marked = encodeDocument({ body }, { origin, id: 'd', include: ['body'] })
  JSON.stringify(marked, (_, value) => {
    if (typeof value === 'string') {
      expect([stegaClean(value), Boolean(stegaDecode(value))]).toEqual([
        stegaClean(value),
        value.startsWith('Seen'),
      ])
      expect(value.startsWith(stegaClean(value))).toBe(true)
    }
    return value
  })
  expect(stegaClean(marked)).toEqual({ body })
})

test('a document embedded in the structure is marked as itself', () => {
  const target = { id: 'card', title: 'Card' }
  const body = { nodeType: 'embedded-entry-block', data: { target }, content: [] }
  const documentAt = (object) => object.id && { id: object.id }
  expect(fieldsIn(encodeDocument({ body }, { origin, id: 'd', documentAt }))).toEqual({
    'body.data.target.title': 'card:title',
  })
})

test("Strapi's own response", (context) => {
  const { data } = fixture(context, 'strapi-plain-response.json')
  const documentAt = (object) => object.documentId && { id: object.documentId }
  const fields = fieldsIn(encodeDocument(data, { origin, documentAt, keyName: 'id' }))
  const inBody = Object.keys(fields).filter((path) => path.startsWith('body'))
  expect(inBody).toHaveLength(8)
  expect(inBody.filter((path) => !path.endsWith('.text'))).toEqual([])
  expect(fields['author.name']).toBe(`${data.author.documentId}:name`)
  expect(fields['links[1].label']).toBe(`${data.documentId}:links[id==3].label`)
  expect(fields['sections[1].text']).toBe(`${data.documentId}:sections[1].text`)
})
