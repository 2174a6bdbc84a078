import { applyPatches } from '@inkpath/studio-bridge'
import { createHeadlessEditor } from '@lexical/headless'
import { LinkNode } from '@lexical/link'
import { ListItemNode, ListNode } from '@lexical/list'
import { HeadingNode, QuoteNode } from '@lexical/rich-text'
import { toHTML } from '@portabletext/to-html'
import fc from 'fast-check'
import { $getRoot, DecoratorNode } from 'lexical'
import { baseKeymap, chainCommands } from 'prosemirror-commands'
import { Schema } from 'prosemirror-model'
import { liftListItem, sinkListItem, splitListItem } from 'prosemirror-schema-list'
import { EditorState, TextSelection } from 'prosemirror-state'
import { describe, expect, test } from 'vitest'
import { lexical } from '../formats/lexical.js'
import { portableText } from '../formats/portable-text.js'
import { proseMirror } from '../formats/prosemirror.js'
import { setBlockStyle, setLink, toggleList, toggleStyle } from './commands.js'
import { Looks } from './looks.js'
import { patchesBetween } from './patches.js'
import { createSchema } from './schema.js'
import { StoredText } from './stored-text.js'
import { tidyBlocks } from './tidy-blocks.js'
import { lexicalValues, portableValues, tiptapValues } from './values.test.support.js'

const runs = { seed: 17, numRuns: 150 }

function open(format, value) {
  const schema = createSchema(Boolean(format.nests), format.features)
  const text = new StoredText(format, schema)
  const state = EditorState.create({ doc: text.read(value), plugins: [tidyBlocks(new Looks())] })
  return { text, state }
}

const withItem = (command) => (state, dispatch) => command(state.schema.nodes.item)(state, dispatch)
const type = (text) => (state, dispatch) => dispatch(state.tr.insertText(text))
const commands = {
  type: type('new'),
  enter: chainCommands(withItem(splitListItem), baseKeymap.Enter),
  backspace: baseKeymap.Backspace,
  bold: toggleStyle('bold'),
  link: setLink('/new'),
  unlink: setLink(),
  heading: setBlockStyle('h3'),
  quote: setBlockStyle('quote'),
  paragraph: setBlockStyle('paragraph'),
  bullets: toggleList('bulletList'),
  numbers: toggleList('numberedList'),
  indent: withItem(sinkListItem),
  outdent: withItem(liftListItem),
}
const edits = fc.array(
  fc.record({
    name: fc.constantFrom(...Object.keys(commands)),
    at: fc.nat(),
    length: fc.constantFrom(0, 0, 2, 15),
  }),
  { minLength: 1, maxLength: 6 },
)

function edit(state, command, from, length = 0) {
  const [$from, $to] = [from, from + length].map((at) =>
    state.doc.resolve(Math.min(at, state.doc.content.size)),
  )
  let next = state.apply(state.tr.setSelection(TextSelection.between($from, $to)))
  command(next, (tr) => (next = next.apply(tr)))
  return next
}

// What a format's own library makes of a value: each character, with whether it is bold or linked.

const spell = (text, bold, link) =>
  [...text].map((glyph) => `${glyph}${bold ? '*' : ''}${link ? '@' : ''}`).join('')

function spellDoc(doc) {
  let spelt = ''
  doc.descendants(({ text = '', marks }) => {
    const has = (name) => marks.some((mark) => mark.type.name === name)
    spelt += spell(text, has('bold'), has('link'))
  })
  return spelt
}

function spellPortable(blocks) {
  const keysOf = (items) => items.map(({ _key }) => _key)
  for (const items of [
    blocks,
    ...blocks.flatMap(({ children, markDefs }) => [children ?? [], markDefs ?? []]),
  ]) {
    expect(keysOf(items).filter(Boolean)).toEqual([...new Set(keysOf(items))])
  }
  const plain = ({ children }) => children
  const html = toHTML(blocks, {
    components: {
      types: { figure: () => '', price: () => '' },
      marks: { note: plain, shout: plain },
      block: { lead: plain },
    },
    onMissingComponent: (message) => expect.fail(message),
  })
  const depth = { strong: 0, a: 0 }
  return html.replace(/<(\/?)(\w+)[^>]*>|[^<]+/g, (text, closes, tag) => {
    if (tag) depth[tag] += closes ? -1 : 1
    return tag ? '' : spell(text.replaceAll('&nbsp;', ' '), depth.strong, depth.a)
  })
}

const embedded = (name, inline) =>
  class Embedded extends DecoratorNode {
    static getType = () => name
    static clone = (node) => new Embedded(node.__key)
    static importJSON = () => new Embedded()
    isInline = () => inline
  }
const nodes = [
  HeadingNode,
  QuoteNode,
  ListNode,
  ListItemNode,
  LinkNode,
  embedded('block', false),
  embedded('inlineBlock', true),
]

function spellLexical(value) {
  const editor = createHeadlessEditor({ nodes, onError: (error) => expect.fail(error.message) })
  return editor.parseEditorState(value).read(() =>
    $getRoot()
      .getAllTextNodes()
      .map((node) =>
        spell(node.getTextContent(), node.hasFormat('bold'), node.getParent().getType() === 'link'),
      )
      .join(''),
  )
}

const tiptap = new Schema({
  nodes: {
    doc: { content: 'block+' },
    paragraph: { group: 'block', content: 'inline*' },
    heading: { group: 'block', content: 'inline*', attrs: { level: { validate: 'number' } } },
    blockquote: { group: 'block', content: 'block+' },
    bulletList: { group: 'block', content: 'listItem+' },
    orderedList: { group: 'block', content: 'listItem+' },
    listItem: { content: 'paragraph block*' },
    image: { group: 'block' },
    text: { group: 'inline' },
    hardBreak: { group: 'inline', inline: true },
    mention: { group: 'inline', inline: true },
  },
  marks: { link: { attrs: { href: {} } }, bold: {}, italic: {}, highlight: {} },
})

function spellTiptap(value) {
  const doc = tiptap.nodeFromJSON(value)
  doc.check()
  return spellDoc(doc)
}

describe.each([
  { format: portableText, values: portableValues, spellStored: spellPortable },
  { format: lexical, values: lexicalValues, spellStored: spellLexical },
  { format: proseMirror, values: tiptapValues, spellStored: spellTiptap },
])('$format.name', ({ format, values, spellStored }) => {
  const blocksOf = (value) =>
    (format.findBlocks(value) ?? []).reduce((part, name) => part[name], value)

  test('writes what it read, with all that it does not know', () => {
    fc.assert(
      fc.property(values, (value) => {
        const blocks = blocksOf(value)
        expect(format.read(blocks).flatMap((node) => format.write(node, blocks))).toEqual(blocks)
      }),
      runs,
    )
  })

  test('opening changes nothing, whatever the blocks are', () => {
    const odd = fc.array(fc.tuple(fc.nat(), fc.jsonValue({ maxDepth: 1 })), { maxLength: 3 })
    fc.assert(
      fc.property(values, odd, (given, changes) => {
        const value = JSON.parse(JSON.stringify(given))
        for (const [choice, replacement] of changes) {
          const places = []
          JSON.stringify(blocksOf(value), function (name, part) {
            if (name) places.push([this, name])
            return part
          })
          const [holder, name] = places[choice % places.length]
          holder[name] = replacement
        }
        const { text, state } = open(format, value)
        expect(patchesBetween(value, text.write(state.doc))).toEqual([])
      }),
      runs,
    )
  })

  test("after any edits, the patches lead to a value in which the format's own library reads the editor's text", () => {
    fc.assert(
      fc.property(values, edits, (value, steps) => {
        const opened = open(format, value)
        let { state } = opened
        let stored = value
        for (const { name, at, length } of steps) {
          state = edit(state, commands[name], at % state.doc.content.size, length)
          const next = opened.text.write(state.doc)
          stored = applyPatches({ stored }, patchesBetween(stored, next, ['stored'])).stored
          expect(stored).toEqual(next)
        }
        expect(spellStored(stored)).toBe(spellDoc(state.doc))
        expect(spellDoc(open(format, stored).state.doc)).toBe(spellDoc(state.doc))
      }),
      runs,
    )
  })

  test('typing within a run patches one text, and two people in different blocks keep both', () => {
    fc.assert(
      fc.property(values, fc.nat(), fc.nat(), (value, ...choices) => {
        const { text, state } = open(format, value)
        const inRuns = []
        state.doc.descendants(
          (node, position) => void (node.text?.length > 1 && inRuns.push(position + 1)),
        )
        const [early, late] = choices
          .map((choice) => inRuns[choice % inRuns.length])
          .sort((a, b) => a - b)
        fc.pre(inRuns.length > 0 && !state.doc.resolve(early).sameParent(state.doc.resolve(late)))
        const [mine, theirs] = [early, late].map((at) =>
          patchesBetween(value, text.write(edit(state, type('X'), at).doc), ['value']),
        )
        expect(mine.map(({ path }) => path.at(-1))).toEqual(['text'])
        const both = edit(edit(state, type('X'), late), type('X'), early)
        expect(applyPatches({ value }, [...theirs, ...mine]).value).toEqual(text.write(both.doc))
      }),
      runs,
    )
  })
})

test('refuses a format that does not write as many blocks as it read', () => {
  const faulty = { ...lexical, name: 'faulty', write: () => [] }
  const value = { root: { type: 'root', children: [{ type: 'paragraph', children: [] }] } }
  expect(() => open(faulty, value)).toThrow('"faulty" wrote 0 blocks for the 1 that it read')
})

test("names what is new as the value's other nodes are named", () => {
  const paragraph = {
    type: 'paragraph',
    content: [{ type: 'text', text: 'a' }, { type: 'hard_break' }],
  }
  const { text, state } = open(proseMirror, { type: 'doc', content: [paragraph] })
  expect(text.write(edit(state, commands.bullets, 1).doc).content).toEqual([
    { type: 'bullet_list', content: [{ type: 'list_item', content: [paragraph] }] },
  ])
})

test('Enter at the end of a stored item of Portable Text adds one at its level', () => {
  const item = (_key, level) => ({
    _key,
    _type: 'block',
    listItem: 'bullet',
    level,
    children: [{ _key: 's', _type: 'span', text: 'a' }],
  })
  const { text, state } = open(portableText, [item('outer', 1), item('inner', 2)])
  const levelsAfterEnter = (at) =>
    text.write(edit(state, commands.enter, at).doc).map(({ level }) => level)
  expect(levelsAfterEnter(4)).toEqual([1, 1, 2])
  expect(levelsAfterEnter(9)).toEqual([1, 2, 2])
})

test('a copied block and a split link of Lexical get ids of their own, and keep them', () => {
  const block = { type: 'block', fields: { id: 'c', blockType: 'tip' } }
  const link = { type: 'link', id: 'l', url: '/', children: [{ type: 'text', text: 'ab' }] }
  const children = [{ type: 'paragraph', children: [link] }, block]
  const { text, state } = open(lexical, { root: { type: 'root', children } })
  const { doc, tr } = state
  const copied = state.apply(tr.insert(doc.content.size, [doc.lastChild, doc.lastChild]))
  const split = edit(copied, commands.enter, 2)
  const idsIn = ({ doc }) =>
    text.write(doc).root.children.map(({ fields, children }) => (fields ?? children[0]).id)
  const fresh = expect.stringMatching(/^[\da-f]{24}$/)
  expect(idsIn(split)).toEqual(['l', fresh, 'c', fresh, fresh])
  expect(new Set(idsIn(split)).size).toBe(5)
  expect(idsIn(edit(split, commands.type, 2))).toEqual(idsIn(split))
})
