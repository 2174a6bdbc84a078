const text = (name, title, more) => ({ name, title, type: 'string', ...more })
const list = (name, title, ...of) => ({ name, title, type: 'array', of })
const object = (name, title, ...fields) => ({ name, title, type: 'object', fields })
const required = { validation: (rule) => rule.required() }

export const types = [
  object('card', 'Card', text('heading', 'Heading', required), text('note', 'Note')),
  object('quote', 'Quote', text('words', 'Words', required)),
  {
    name: 'page',
    title: 'Page',
    type: 'document',
    fields: [
      text('title', 'Headline'),
      text('summary', 'Summary'),
      list('body', 'Body', { type: 'block' }),
      // Presentation describes each of these four kinds of array in another way.
      list('cards', 'Cards', { type: 'card' }),
      list('steps', 'Steps', object('step', 'Step', text('label', 'Label', required))),
      list('sections', 'Sections', { type: 'card' }, { type: 'quote' }),
      list('tags', 'Tags', { type: 'string' }),
    ],
  },
  {
    name: 'notice',
    title: 'Notice',
    type: 'document',
    liveEdit: true,
    fields: [text('message', 'Message')],
  },
]
