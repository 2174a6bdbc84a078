import { encodeSourceMap } from '@inkpath/stega-encoder'

const field = (name, value) => [name, { type: 'objectField', name, value }]
const fields = (shape) => Object.fromEntries(Object.entries(shape).map((entry) => field(...entry)))
const option = (name, shape) => ({
  type: 'unionOption',
  name,
  value: { type: 'object', fields: fields(shape) },
})
const text = { type: 'string' }

export const schema = [
  {
    type: 'document',
    name: 'post',
    title: 'Post',
    fields: fields({
      title: text,
      tone: text,
      rating: { type: 'number' },
      blocks: { type: 'union', of: [option('quote', { text }), option('note', { text })] },
    }),
  },
]

const post = (_id, title, blocks = []) => ({
  _id,
  _type: 'post',
  title,
  tone: 'calm',
  rating: 3,
  blocks,
})

export const createContent = () => ({
  drafts: [
    post('tides', 'Tides', [
      { _key: 'a', _type: 'quote', text: 'High water' },
      { _key: 'b', _type: 'note', text: 'Low water' },
    ]),
    post('winds', 'Winds'),
  ],
  published: [post('tides', 'Old tides')],
})

/** The one query of this CMS: posts by title, all of them or the one that `params.id` names. */
export function runQuery(documents, { id } = {}) {
  const result = documents
    .filter(({ _id }) => !id || _id === id)
    .toSorted((a, b) => a.title.localeCompare(b.title))
  const mappings = result.map((_, document) => [
    `$[${document}]`,
    { type: 'value', source: { type: 'documentValue', document, path: 0 } },
  ])
  const refs = result.map(({ _id, _type }) => ({ _id, _type }))
  return {
    result,
    sourceMap: { documents: refs, paths: ['$'], mappings: Object.fromEntries(mappings) },
  }
}

/** What the site's server loads. */
export function loadPosts(params) {
  const { result, sourceMap } = runQuery(createContent().drafts, params)
  const data = encodeSourceMap(result, sourceMap, { origin: 'cms.test', skip: ['tone'] })
  return { data, sourceMap }
}
