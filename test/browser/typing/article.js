import { toHTML } from '@portabletext/to-html'

const span = (_key, text, ...marks) => ({ _key, _type: 'span', text, marks })
const block = (_key, style, children, more) => ({
  _key,
  _type: 'block',
  style,
  markDefs: [],
  children,
  ...more,
})
const item = (_key, level, text) =>
  block(_key, 'normal', [span('s', text)], { listItem: 'bullet', level })

/** Portable Text with one of everything, known and unknown. */
export const article = () => [
  block(
    'intro',
    'normal',
    [
      span('s1', 'We leave at nine, and '),
      span('s2', 'the last phone', 'strong'),
      span('s3', ' loses its signal before the '),
      span('s4', 'outer buoy', 'map'),
      { ...span('s5', '. The bar stays open until the mate says otherwise.'), reviewed: true },
    ],
    { markDefs: [{ _key: 'map', _type: 'link', href: '/map', blank: true }], audience: 'all' },
  ),
  block('watch', 'h2', [span('s', 'The middle watch')]),
  block(
    'deck',
    'normal',
    [
      span('s1', 'Tea costs '),
      { _key: 'tea', _type: 'price', amount: 3 },
      span('s2', ' on the '),
      span('s3', 'upper', 'note', 'em'),
      span('s4', ' deck.'),
    ],
    { markDefs: [{ _key: 'note', _type: 'footnote', text: 'Deck 7' }] },
  ),
  { _key: 'tip', _type: 'callout', advice: 'Bring a blanket.' },
  item('i1', 1, 'Cabins are aft'),
  item('i2', 2, 'Bunks are narrow'),
  item('i3', 1, 'Dogs stay below'),
  block('said', 'blockquote', [span('s', 'Nobody speaks at three.')]),
  block('end', 'normal', [span('s', 'Dawn comes with gulls.')]),
]

const components = {
  types: {
    price: ({ value }) => `<kbd>£${value.amount}</kbd>`,
    callout: ({ value }) =>
      `<aside class="callout" style="padding: 12px; border: 1px solid #8886">${value.advice}</aside>`,
  },
  marks: { footnote: ({ children }) => `<abbr title="Footnote">${children}</abbr>` },
}

export const renderArticle = (blocks) => toHTML(blocks, { components })
