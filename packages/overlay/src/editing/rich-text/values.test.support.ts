// Random rich text in each format, as its own editor would store it, with things that ours does not know.
import fc from 'fast-check'

const { array, boolean, constantFrom, oneof, record, subarray } = fc
const words = constantFrom('tide', 'low water ', 'é', ' mudflat', '海辺')
const extra = constantFrom({}, {}, { custom: { kept: [1, null] } })
const some = (item, minLength = 1) => array(item, { minLength, maxLength: 4 })

const portableChild = oneof(
  {
    weight: 4,
    arbitrary: record({
      text: oneof(words, constantFrom('a\nb')),
      marks: fc.shuffledSubarray(['strong', 'em', 'shout', 'l', 'n']),
      extra,
    }),
  },
  { weight: 1, arbitrary: constantFrom({ extra: { _type: 'price', amount: 3 } }) },
)

const portableBlock = record({
  style: constantFrom('normal', 'normal', 'h2', 'blockquote', 'lead'),
  list: oneof(
    constantFrom({}),
    record({ listItem: constantFrom('bullet', 'number'), level: constantFrom(1, 1, 2, 3) }),
  ),
  children: some(portableChild),
  extra,
}).map(({ style, list, children, extra }) => {
  const used = new Set(children.flatMap(({ marks = [] }) => marks))
  const definitions = {
    l: { _type: 'link', href: '/a', blank: true },
    n: { _type: 'note', text: 'N' },
  }
  return {
    _type: 'block',
    style,
    ...list,
    ...extra,
    markDefs: [...used].flatMap((_key) =>
      _key in definitions ? { _key, ...definitions[_key] } : [],
    ),
    children: children.map(({ extra, ...span }, index) => ({
      _key: `s${index}`,
      _type: 'span',
      ...span,
      ...extra,
    })),
  }
})

export const portableValues = array(
  oneof(portableBlock, portableBlock, constantFrom({ _type: 'figure', alt: 'A' })),
  {
    minLength: 1,
    maxLength: 6,
  },
).map((blocks) => blocks.map((block, index) => ({ _key: `b${index}`, ...block })))

/** Editors join neighbours that differ only in their text. */
const distinct = (nodes) =>
  nodes.filter((node, index) => {
    const shape = (one) => JSON.stringify({ ...one, text: '', children: [] })
    return !index || shape(node) !== shape(nodes[index - 1])
  })

const element = { direction: 'ltr', format: '', indent: 0, version: 1 }
const lexicalText = record({
  text: words,
  format: constantFrom(0, 1, 3, 65),
  style: constantFrom('', 'color: red'),
  extra,
}).map(({ extra, ...text }) => ({
  type: 'text',
  detail: 0,
  mode: 'normal',
  version: 1,
  ...text,
  ...extra,
}))
const lexicalInline = some(
  oneof(
    lexicalText,
    lexicalText,
    some(lexicalText).map((texts) => ({
      ...element,
      type: 'link',
      url: '/a',
      target: '_blank',
      children: distinct(texts),
    })),
    constantFrom(
      { type: 'linebreak', version: 1 },
      { type: 'inlineBlock', version: 1, fields: { amount: 3 } },
    ),
  ),
  0,
).map(distinct)

const lexicalList = (indent) =>
  record({
    ordered: boolean(),
    items: some(
      record({
        children: lexicalInline,
        nested: indent ? constantFrom(null) : fc.option(lexicalList(1), { freq: 2 }),
      }),
    ),
  }).map(({ ordered, items }) => ({
    ...element,
    type: 'list',
    start: 1,
    ...(ordered ? { listType: 'number', tag: 'ol' } : { listType: 'bullet', tag: 'ul' }),
    children: items.flatMap(({ children, nested }, index) => {
      const item = { ...element, type: 'listitem', indent }
      return [
        { ...item, value: index + 1, children },
        ...(nested ? [{ ...item, value: index + 2, children: [nested] }] : []),
      ]
    }),
  }))

export const lexicalValues = some(
  oneof(
    record({
      kind: constantFrom(
        { type: 'paragraph', format: 'center' },
        { type: 'heading', tag: 'h2' },
        { type: 'quote' },
      ),
      children: lexicalInline,
      extra,
    }).map(({ kind, children, extra }) => ({ ...element, ...kind, ...extra, children })),
    lexicalList(0),
    constantFrom({ type: 'block', version: 2, fields: { blockType: 'figure', alt: 'A' } }),
  ),
).map((children) => ({ root: { ...element, type: 'root', children } }))

const tiptapMarks = subarray([
  { type: 'link', attrs: { href: '/a', rel: null } },
  { type: 'bold' },
  { type: 'highlight', attrs: { color: 'red' } },
])
const tiptapInline = some(
  oneof(
    record({ text: words, marks: tiptapMarks }).map(({ text, marks }) => ({
      type: 'text',
      text,
      ...(marks.length && { marks }),
    })),
    constantFrom(
      { type: 'hardBreak' },
      { type: 'mention', attrs: { id: 7 }, marks: [{ type: 'bold' }] },
    ),
  ),
  0,
).map(distinct)
const tiptapText = (kind) =>
  record({ content: tiptapInline, extra }).map(({ content, extra }) => ({
    ...kind,
    ...extra,
    ...(content.length && { content }),
  }))
const paragraph = tiptapText({ type: 'paragraph' })

const tiptapBlock = (depth) =>
  oneof(
    paragraph,
    tiptapText({ type: 'heading', attrs: { level: 2, textAlign: 'center' } }),
    constantFrom({ type: 'image', attrs: { src: '/a.png' } }),
    ...(depth
      ? [
          some(tiptapBlock(depth - 1)).map((content) => ({ type: 'blockquote', content })),
          record({
            kind: constantFrom(
              { type: 'bulletList' },
              { type: 'orderedList', attrs: { start: 3 } },
            ),
            items: some(fc.tuple(paragraph, array(tiptapBlock(depth - 1), { maxLength: 1 }))),
          }).map(({ kind, items }) => ({
            ...kind,
            content: items.map((blocks) => ({ type: 'listItem', content: blocks.flat() })),
          })),
        ]
      : []),
  )

export const tiptapValues = some(tiptapBlock(2)).map((content) => ({ type: 'doc', content }))
