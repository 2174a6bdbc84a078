import type { Field, ObjectType } from './field.js'
import { sectionTypes } from './section-types.js'

const title: Field = {
  name: 'title',
  title: 'Title',
  kind: 'string',
  maxLength: 80,
  required: true,
}
const slug: Field = { name: 'slug', title: 'Slug', kind: 'string', maxLength: 80, readOnly: true }
const paragraph = { kind: 'string', maxLength: 400, multiline: true } as const

export const documentTypes: ObjectType[] = [
  {
    name: 'page',
    title: 'Page',
    fields: [
      title,
      { name: 'intro', title: 'Introduction', ...paragraph },
      { name: 'sections', title: 'Sections', kind: 'list', of: sectionTypes },
      slug,
    ],
  },
  {
    name: 'story',
    title: 'Story',
    fields: [
      title,
      { name: 'summary', title: 'Summary', ...paragraph },
      { name: 'image', title: 'Image', kind: 'image' },
      { name: 'desk', title: 'Desk', kind: 'reference', to: 'desk' },
      { name: 'minutes', title: 'Minutes to read', kind: 'number', min: 1, max: 120 },
      {
        name: 'season',
        title: 'Season',
        kind: 'choice',
        choices: { spring: 'Spring', summer: 'Summer', autumn: 'Autumn', winter: 'Winter' },
      },
      { name: 'featured', title: 'Editors’ choice', kind: 'boolean' },
      { name: 'body', title: 'Body', kind: 'richText' },
      slug,
    ],
  },
  {
    name: 'desk',
    title: 'Desk',
    fields: [title, { name: 'bio', title: 'About', ...paragraph }],
  },
  {
    name: 'settings',
    title: 'Settings',
    fields: [
      title,
      { name: 'footer', title: 'Footer', ...paragraph },
      { name: 'edition', title: 'Edition', kind: 'string', maxLength: 40, readOnly: true },
    ],
  },
]

export function documentType(name: unknown): ObjectType | undefined {
  return documentTypes.find((type) => type.name === name)
}
