const span = (_key, text, ...marks) => ({ _key, _type: 'span', text, marks })
const block = (_key, ...children) => ({
  _key,
  _type: 'block',
  style: 'normal',
  markDefs: [],
  children,
})
const card = (heading) => ({ _key: heading.toLowerCase(), _type: 'card', heading })

const home = {
  _id: 'home',
  _type: 'page',
  title: 'Night ferry',
  summary: 'Leaves at ten',
  body: [
    block('first', span('a', 'Board '), span('b', 'early', 'strong'), span('c', ' tonight')),
    block('second', span('a', 'Cabins are warm')),
  ],
  cards: ['Deck', 'Galley', 'Bridge'].map(card),
  steps: [{ _key: 'book', _type: 'step', label: 'Book' }],
  sections: [card('Harbour')],
  tags: ['Slow travel'],
}

/** Each is opened once, because the form is slowest to take the keyboard for a new document. */
export const teasers = Array.from({ length: Number(process.env.DOUBLE_CLICKS ?? 8) }, (_, at) => ({
  _id: `teaser-${at}`,
  _type: 'page',
  title: `Teaser ${at}`,
  summary: 'Crossing today',
}))

export const documents = [
  home,
  ...teasers,
  { _id: 'about', _type: 'page', title: 'About us' },
  { _id: 'drafts.about', _type: 'page', title: 'About the crew' },
  { _id: 'versions.rSpring.about', _type: 'page', title: 'About spring' },
  { _id: 'notice', _type: 'notice', message: 'Calm seas' },
  {
    _id: '_.releases.rSpring',
    _type: 'system.release',
    name: 'rSpring',
    state: 'active',
    metadata: { title: 'Spring', releaseType: 'undecided' },
  },
]
