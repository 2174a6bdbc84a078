import { join } from 'node:path'
import { sqliteAdapter } from '@payloadcms/db-sqlite'
import { BlocksFeature, lexicalEditor } from '@payloadcms/richtext-lexical'
import { inkpath } from 'inkpath/react/payload'
import { buildConfig } from 'payload'

const { DATA_FOLDER = '.', SECRET = 'only for building', SITE_ORIGIN } = process.env

const text = (name, more) => ({ name, type: 'text', ...more })
const isChief = ({ req }) => req.user?.role === 'chief'

const callout = { slug: 'callout', fields: [text('note')] }

const hero = {
  slug: 'hero',
  labels: { singular: 'Opener', plural: 'Openers' },
  fields: [
    text('heading', { required: true }),
    { name: 'buttons', type: 'array', fields: [text('label'), text('url')] },
  ],
}

const prose = { slug: 'prose', fields: [{ name: 'text', type: 'richText' }] }

const body = {
  name: 'body',
  type: 'richText',
  editor: lexicalEditor({
    features: ({ defaultFeatures }) => [...defaultFeatures, BlocksFeature({ blocks: [callout] })],
  }),
}

const details = [
  text('edition', { admin: { readOnly: true } }),
  text('verdict', { access: { update: isChief } }),
  {
    name: 'tone',
    type: 'select',
    options: [
      { value: 'calm', label: 'Calm and slow' },
      { value: 'wild', label: 'Wild' },
    ],
  },
  { name: 'kites', label: 'Kites flown', type: 'number', max: 100 },
  text('keywords', { hasMany: true }),
  { name: 'author', type: 'relationship', relationTo: 'authors' },
  { name: 'cover', type: 'upload', relationTo: 'media' },
  {
    type: 'collapsible',
    label: 'Small print',
    admin: { initCollapsed: true },
    fields: [{ name: 'credit', type: 'group', fields: [text('line')] }],
  },
]

const layout = {
  name: 'layout',
  type: 'blocks',
  blocks: [],
  blockReferences: [hero, 'prose'],
  maxRows: 4,
  admin: { initCollapsed: true },
}

/** Pages wait for Save, and posts save themselves. */
const article = (slug, drafts) => ({
  slug,
  admin: { useAsTitle: 'title' },
  versions: { drafts },
  fields: [
    text('title', { label: 'Headline', localized: true, required: true }),
    text('slug'),
    {
      type: 'tabs',
      tabs: [
        { label: 'Story', fields: [{ name: 'intro', type: 'textarea' }, body] },
        { label: 'Layout', fields: [layout] },
        { label: 'Details', fields: details },
        { name: 'teaser', fields: [text('line')] },
      ],
    },
  ],
})

export default buildConfig({
  plugins: [inkpath()],
  secret: SECRET,
  telemetry: false,
  typescript: { autoGenerate: false },
  graphQL: { disable: true },
  db: sqliteAdapter({ client: { url: `file:${join(DATA_FOLDER, 'payload.db')}` } }),
  editor: lexicalEditor(),
  localization: { locales: ['en', 'fr'], defaultLocale: 'en' },
  admin: {
    user: 'users',
    avatar: 'default',
    livePreview: {
      collections: ['pages', 'posts'],
      globals: ['footer'],
      url: ({ data, collectionConfig, locale }) =>
        `${SITE_ORIGIN}/?${new URLSearchParams({
          collection: collectionConfig?.slug ?? 'pages',
          id: collectionConfig ? data.id : 1,
          locale: locale.code,
        })}`,
    },
  },
  blocks: [prose],
  collections: [
    article('pages', true),
    article('posts', { autosave: { interval: 300 } }),
    {
      slug: 'authors',
      admin: { useAsTitle: 'name' },
      access: { update: isChief },
      fields: [text('name'), text('bio')],
    },
    {
      slug: 'media',
      access: { read: () => true },
      upload: { staticDir: join(DATA_FOLDER, 'media') },
      fields: [text('alt')],
    },
    {
      slug: 'users',
      auth: { useAPIKey: true },
      admin: { useAsTitle: 'email' },
      fields: [{ name: 'role', type: 'select', options: ['chief', 'writer'] }],
    },
  ],
  globals: [{ slug: 'footer', fields: [text('notice', { localized: true })] }],
})
