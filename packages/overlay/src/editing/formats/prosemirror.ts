// ProseMirror's JSON is close to the editor's own tree, but each CMS names the types itself: Tiptap
// writes `bulletList` and `bold`, ProseMirror's basic schema `bullet_list` and `strong`. All those
// names are read and kept. What is new gets Tiptap's, unless the value shows the others.

import type { Json } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import {
  ALL_FEATURES,
  isObject,
  listOf,
  without,
  type JsonObject,
  type RichTextFormat,
  type RichTextMark,
  type RichTextNode,
} from './format.js'
import { findProseMirror } from './recognise.js'

/** The names that differ from Tiptap's, by Tiptap's. */
const NODE_NAMES = {
  bulletList: 'bullet_list',
  orderedList: 'ordered_list',
  listItem: 'list_item',
  hardBreak: 'hard_break',
}
const MARK_NAMES = { bold: 'strong', italic: 'em' }
const OTHER_NAMES = Object.entries({ ...NODE_NAMES, ...MARK_NAMES })
const STYLES = ['bold', 'italic', 'underline', 'strike', 'code']

type Names = Record<string, string>

function typeOf(value: Json | undefined): string {
  const { type } = without(value)
  return OTHER_NAMES.find(([, other]) => other === type)?.[0] ?? `${type}`
}

function readMark(source: Json): RichTextMark {
  const type = typeOf(source)
  const { href } = without(without(source).attrs)
  if (type === 'link' && typeof href === 'string') return { type, href, source }
  return STYLES.includes(type)
    ? { type: type as 'bold', source }
    : { type: 'other', variant: type, source }
}

function readInline(value: Json): RichTextNode[] {
  const { text, marks: stored } = without(value)
  const [type, marks] = [typeOf(value), listOf(stored).map(readMark)]
  if (type !== 'text' || typeof text !== 'string') {
    const source = isObject(value) ? without(value, 'marks') : value
    return [
      type === 'hardBreak'
        ? { type: 'break', marks, source }
        : { type: 'inline', variant: type, marks, source },
    ]
  }
  // The order of its marks is kept too.
  const source = { ...without(value, 'text', 'marks'), marks: listOf(stored).map(typeOf) }
  return text ? [{ type: 'text', text, marks, source }] : []
}

/** Tiptap's unique ids serve as keys, so that the two halves of a split block do not share one. */
function keyAndSource(value: Json) {
  const { id } = without(without(value).attrs)
  return { key: typeof id === 'string' ? id : undefined, source: without(value, 'content') }
}

function readBlock(value: Json): RichTextNode {
  const type = typeOf(value)
  const children = listOf(without(value).content)
  const { level } = without(without(value).attrs)
  const node = keyAndSource(value)
  if (type === 'paragraph') return { ...node, type, content: children.flatMap(readInline) }
  if (type === 'heading' && typeof level === 'number' && level >= 1 && level <= 6) {
    return { ...node, type, level, content: children.flatMap(readInline) }
  }
  if (type === 'blockquote' && children.length) {
    return { ...node, type: 'quote', content: children.map(readBlock) }
  }
  const isItem = (item: Json) =>
    typeOf(item) === 'listItem' && typeOf(listOf(without(item).content)[0]) === 'paragraph'
  if (/^(bullet|ordered)List$/.test(type) && children.length && children.every(isItem)) {
    const content = children.map((item): RichTextNode => {
      const blocks = listOf(without(item).content).map(readBlock)
      return { type: 'item', ...keyAndSource(item), content: blocks }
    })
    return { ...node, type: 'list', ordered: type === 'orderedList', content }
  }
  return { type: 'object', key: node.key, variant: type, source: value }
}

/** The stored node, if it is still of this type; or else a new one. */
const as = (type: string, source: Json | undefined, names: Names): JsonObject =>
  typeOf(source) === type ? without(source) : { type: names[type] ?? type }

function writeInline(content: RichTextNode[], names: Names): Json[] {
  const nodes: Json[] = []
  for (const { type, text = '', marks = [], source } of content) {
    const order = listOf(without(source).marks)
    const rank = (mark: Json) => order.indexOf(typeOf(mark)) + 1 || Infinity
    const written = marks
      .map(({ type, href, source }): Json => {
        const mark = type === 'other' ? (source ?? null) : as(type, source, names)
        return type === 'link'
          ? { ...without(mark), attrs: { ...without(without(mark).attrs), href: href! } }
          : mark
      })
      .sort((a, b) => rank(a) - rank(b) || 0)
    const base =
      type === 'inline' ? source : as(type === 'text' ? type : 'hardBreak', source, names)
    const node = { ...without(base, 'marks'), ...(written.length && { marks: written }) }
    const last = nodes.at(-1)
    if (type !== 'text') nodes.push(node)
    else if (isObject(last) && isEqual(without(last, 'text'), node)) last.text += text
    else nodes.push({ ...node, text })
  }
  return nodes
}

function writeBlock(node: RichTextNode, names: Names): Json {
  const { type, key, source, level, content = [] } = node
  if (type === 'object' && !isObject(source)) return source ?? null
  const isText = type === 'paragraph' || type === 'heading'
  const name = {
    quote: 'blockquote',
    item: 'listItem',
    list: node.ordered ? 'orderedList' : 'bulletList',
  }
  // A paragraph that becomes a heading keeps its other attributes, such as its alignment.
  const block = isText
    ? { ...without(source), type }
    : type === 'object'
      ? without(source)
      : as(name[type as 'list'], source, names)
  const attrs = without(block.attrs, ...(isText ? ['level'] : []))
  if (type === 'heading') attrs.level = level!
  if (key && typeof attrs.id === 'string') attrs.id = key
  if (Object.keys(attrs).length) block.attrs = attrs
  else if (isText) delete block.attrs
  if (!content.length) return block
  return {
    ...block,
    content: isText
      ? writeInline(content, names)
      : content.map((child) => writeBlock(child, names)),
  }
}

/** Lists and marks are judged apart, because Storyblok has `bullet_list` beside `bold`. */
function namesIn(blocks: readonly Json[]): Names {
  const types = new Set<Json | undefined>()
  function collect(value: Json) {
    if (!isObject(value)) return
    types.add(value.type)
    for (const child of [...listOf(value.content), ...listOf(value.marks)]) collect(child)
  }
  blocks.forEach(collect)
  const ifUsed = (names: Names) => Object.values(names).some((name) => types.has(name)) && names
  return { ...ifUsed(NODE_NAMES), ...ifUsed(MARK_NAMES) }
}

const knownNames = /* @__PURE__ */ new WeakMap<readonly Json[], Names>()

export const proseMirror: RichTextFormat = {
  name: 'prosemirror',
  features: ALL_FEATURES,
  nests: true,
  findBlocks: findProseMirror,
  read: (blocks) => blocks.map(readBlock),
  write(node, stored) {
    if (!knownNames.has(stored)) knownNames.set(stored, namesIn(stored))
    return [writeBlock(node, knownNames.get(stored)!)]
  },
}
