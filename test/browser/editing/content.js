const field = (name, title, value, more) => [
  name,
  { type: 'objectField', name, title, value, ...more },
]
const object = (...fields) => ({ type: 'object', fields: Object.fromEntries(fields) })
const arrayOf = (title, value) => ({
  type: 'array',
  of: { type: 'arrayItem', name: title.toLowerCase(), title, value },
})
const string = { type: 'string' }
const heading = field('heading', 'Heading', string)

export const schema = [
  {
    ...object(
      field('title', 'Title', { type: 'string', multiline: false }),
      field('summary', 'Summary', { type: 'string', multiline: true }),
      field('code', 'Code', string, { readOnly: true }),
      field('minutes', 'Minutes', { type: 'number' }),
      field('featured', 'Featured', { type: 'boolean' }),
      field('season', 'Season', {
        type: 'union',
        of: [
          { type: 'string', value: 'spring', title: 'Spring' },
          { type: 'string', value: 'winter', title: 'Winter' },
        ],
      }),
      field('tags', 'Tags', arrayOf('Tag', string)),
      field(
        'cards',
        'Cards',
        arrayOf('Item', {
          type: 'union',
          of: [
            { type: 'unionOption', name: 'card', title: 'Card', value: object(heading) },
            {
              type: 'unionOption',
              name: 'quote',
              title: 'Quote',
              value: object(heading),
              initialValue: { heading: 'Well said' },
            },
            {
              type: 'unionOption',
              name: 'link',
              title: 'Related story',
              value: { ...object(), dereferencesTo: 'story' },
            },
          ],
        }),
      ),
    ),
    type: 'document',
    name: 'story',
    title: 'Story',
  },
]

export const cardsOf = (headings) =>
  headings.map((heading) => ({ _key: heading.toLowerCase(), _type: 'card', heading }))

/** By id, then `@` and the locale if there is one. */
export const content = () => ({
  ferry: {
    title: 'Night ferry',
    titleSuffix: 'Night ferry',
    summary: 'Out at dusk.\nBack at dawn.',
    note: 'A **calm** crossing',
    code: 'NF-1',
    minutes: 12,
    featured: false,
    season: 'winter',
    tags: ['sea', 'night', 'boats'],
    cards: cardsOf(['A', 'B', 'C', 'D', 'E', 'F']),
    body: [
      {
        _key: 'p',
        _type: 'block',
        children: [
          { _key: 's1', _type: 'span', text: 'The deck is ', marks: [] },
          { _key: 's2', _type: 'span', text: 'cold', marks: ['strong'] },
        ],
      },
    ],
  },
  'ferry@de': { title: 'Night ferry' },
  dunes: { title: 'Night ferry' },
})
