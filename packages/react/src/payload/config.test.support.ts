import { describeConfig } from './describe-config.js'

const text = (name, more = {}) => ({ name, type: 'text', ...more })

const callout = {
  slug: 'callout',
  fields: [text('note'), text('seal', { admin: { readOnly: true } })],
}

const editorConfig = {
  resolvedFeatureMap: new Map([
    ['heading', { sanitizedServerFeatureProps: { enabledHeadingSizes: ['h2'] } }],
    ['inlineCode', {}],
    ['align', {}],
  ]),
  features: {
    nodes: [{ node: { getType: () => 'block' } }],
    getSubFields: new Map([['block', () => [{ type: 'blocks', blocks: [callout] }]]]),
  },
}

const hero = {
  slug: 'hero',
  labels: { singular: { en: 'Opener', de: 'Aufmacher' } },
  fields: [
    text('heading'),
    text('stamp', { admin: { readOnly: true } }),
    text('blockName', { admin: { disabled: true } }),
    { name: 'buttons', type: 'array', fields: [text('label'), text('id')] },
    { name: 'inner', type: 'blocks', blockReferences: ['hero'] },
  ],
}

const fields = [
  text('title', { label: ({ t }) => t('headline'), maxLength: 20 }),
  text('token', { hidden: true }),
  {
    type: 'tabs',
    tabs: [
      { label: 'Story', fields: [{ name: 'body', type: 'richText', editor: { editorConfig } }] },
      {
        label: 'More',
        fields: [{ type: 'collapsible', admin: { readOnly: true }, fields: [text('edition')] }],
      },
    ],
  },
  { name: 'layout', type: 'blocks', blockReferences: ['hero'], maxRows: 8 },
  { name: 'tone', type: 'select', options: ['calm', { value: 'wild', label: 'Wild' }] },
  { name: 'author', type: 'relationship', relationTo: 'users' },
  { name: 'day', type: 'date' },
]

export const model = describeConfig(
  {
    blocks: [hero],
    globals: [],
    collections: [
      { slug: 'pages', fields },
      { slug: 'users', auth: {}, fields: [text('name'), text('apiKey')] },
      { slug: 'payload-preferences', fields: [] },
    ],
  },
  { language: 'de', t: (key) => `The ${key}` },
)
