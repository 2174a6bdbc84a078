import type { Field, ItemType } from './field.js'

const heading: Field = { name: 'heading', title: 'Heading', kind: 'string', maxLength: 80 }
const text: Field = { name: 'text', title: 'Text', kind: 'string', maxLength: 400, multiline: true }
const story: Field = { name: 'story', title: 'Story', kind: 'reference', to: 'story' }

const pick: ItemType = {
  name: 'pick',
  title: 'Story',
  fields: [story],
  initialValue: { story: { _ref: 'harbour' } },
}

const figure: ItemType = {
  name: 'figure',
  title: 'Figure',
  fields: [
    { name: 'label', title: 'Label', kind: 'string', maxLength: 60 },
    { name: 'value', title: 'Value', kind: 'number', min: 0, max: 1_000_000 },
  ],
  initialValue: { label: 'New figure', value: 1 },
}

export const sectionTypes: ItemType[] = [
  {
    name: 'feature',
    title: 'Feature',
    fields: [{ name: 'kicker', title: 'Kicker', kind: 'string', maxLength: 40 }, story],
    initialValue: { kicker: 'New feature', story: { _ref: 'harbour' } },
  },
  {
    name: 'storyGrid',
    title: 'Story grid',
    fields: [heading, { name: 'picks', title: 'Stories', kind: 'list', of: [pick] }],
    initialValue: { heading: 'New stories', picks: [] },
  },
  {
    name: 'quote',
    title: 'Quote',
    fields: [text, { name: 'source', title: 'Source', kind: 'string', maxLength: 80 }],
    initialValue: { text: 'A new quote.', source: 'Its source' },
  },
  {
    name: 'figures',
    title: 'Figures',
    fields: [heading, { name: 'items', title: 'Figures', kind: 'list', of: [figure] }],
    initialValue: { heading: 'New figures', items: [] },
  },
  {
    name: 'banner',
    title: 'Banner',
    fields: [
      heading,
      text,
      { name: 'colour', title: 'Colour', kind: 'colour' },
      { name: 'radius', title: 'Corner radius', kind: 'number', min: 0, max: 64 },
    ],
    initialValue: { heading: 'A new banner', text: 'Its message.', colour: '#14505c', radius: 16 },
  },
  {
    name: 'note',
    title: 'Note',
    fields: [heading, text],
    initialValue: { heading: 'A new note', text: 'Its text.' },
  },
]
