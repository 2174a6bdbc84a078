// Lexical stores a tree with no keys. A text's styles are the bits of its `format`, a link is an
// element around texts, and a nested list stands alone in a list item of its own.

import type { Json } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import {
  ALL_FEATURES,
  HEADINGS,
  isObject,
  without,
  type JsonObject,
  type RichTextFormat,
  type RichTextMark,
  type RichTextNode,
} from './format.js'
import { renewRepeatedIds } from './lexical-ids.js'
import { findLexical } from './recognise.js'

const BITS = { bold: 1, italic: 2, strike: 4, underline: 8, code: 16 }
const KNOWN_BITS = 31
const STYLES = Object.keys(BITS) as (keyof typeof BITS)[]

const ELEMENT = { direction: null, format: '', indent: 0, version: 1 }
const TEXT = { detail: 0, mode: 'normal', style: '', version: 1 }

const childrenOf = (node: Json | undefined) =>
  isObject(node) && Array.isArray(node.children) ? node.children : undefined
const typeOf = (node: Json | undefined) => (isObject(node) ? node.type : undefined)
const bitsOf = ({ format }: JsonObject) => (typeof format === 'number' ? format : 0)
const hasChildren = (node: Json | undefined, type: string) =>
  typeOf(node) === type && !!childrenOf(node)?.length

function kept(type: 'object' | 'inline', source: Json): RichTextNode {
  const name = without(without(source).fields).blockType ?? typeOf(source)
  return { type, variant: typeof name === 'string' ? name : undefined, source }
}

function readInline(value: Json, around: RichTextMark[] = []): RichTextNode[] {
  const node = without(value)
  if (node.type === 'linebreak') return [{ type: 'break', marks: around, source: node }]
  if (
    node.type === 'text' &&
    typeof node.text === 'string' &&
    (node.mode ?? 'normal') === 'normal'
  ) {
    const styles = STYLES.filter((type) => bitsOf(node) & BITS[type]).map((type) => ({ type }))
    const source = without(node, 'text')
    return node.text
      ? [{ type: 'text', text: node.text, marks: [...around, ...styles], source }]
      : []
  }
  if (!around.length && (hasChildren(node, 'link') || hasChildren(node, 'autolink'))) {
    // Payload keeps the address in `fields`, and has none for a link to one of its documents.
    const href = without(node.fields).url ?? node.url
    const source = without(node, 'children')
    const mark: RichTextMark =
      typeof href === 'string'
        ? { type: 'link', href, source }
        : { type: 'other', variant: 'link', source }
    return childrenOf(node)!.flatMap((child) => readInline(child, [mark]))
  }
  return [{ ...kept('inline', value), marks: around }]
}

const readText = (node: Json) => ({
  content: childrenOf(node)!.flatMap((child) => readInline(child)),
  source: without(node, 'children'),
})

/** `undefined` for a list of a shape that the editor's tree cannot hold. */
function readList(list: Json, wrapper?: Json): RichTextNode | undefined {
  const items: RichTextNode[] = []
  for (const item of childrenOf(list)!) {
    const children = childrenOf(item)
    if (typeOf(item) !== 'listitem' || !children) return undefined
    if (!children.some((child) => /^(list|paragraph|heading|quote)$/.test(`${typeOf(child)}`))) {
      items.push({ type: 'item', content: [{ type: 'paragraph', ...readText(item) }] })
      continue
    }
    const nested =
      children.length === 1 && hasChildren(children[0], 'list') && readList(children[0]!, item)
    if (!nested || !items.length) return undefined
    items.at(-1)!.content!.push(nested)
  }
  const source = { list: without(list, 'children'), wrapper: without(wrapper, 'children') }
  return { type: 'list', ordered: source.list.listType === 'number', content: items, source }
}

function readBlock(node: Json): RichTextNode {
  const type = childrenOf(node) && typeOf(node)
  const level = HEADINGS.indexOf(without(node).tag as 'h1') + 1
  if (type === 'paragraph' || type === 'quote') return { type, ...readText(node) }
  if (type === 'heading' && level) return { type, level, ...readText(node) }
  return (hasChildren(node, 'list') && readList(node)) || kept('object', node)
}

function writeLink({ type, href: url = '', source }: RichTextMark): JsonObject {
  if (!source) {
    // Lexical reads `url`, and Payload `fields`. Each ignores the other.
    const fields = { linkType: 'custom', newTab: false, url }
    return { ...ELEMENT, type: 'link', rel: null, target: null, title: null, url, fields }
  }
  const link = without(source)
  if (type !== 'link' || url === (without(link.fields).url ?? link.url)) return link
  if ('url' in link) link.url = url
  if (isObject(link.fields)) link.fields = { ...link.fields, url }
  // Lexical unlinks an automatic link whose text is not its address.
  return { ...link, type: 'link' }
}

function writeInline(content: RichTextNode[] = []): Json[] {
  const top: Json[] = []
  let link: { mark: RichTextMark; children: Json[] } | undefined
  for (const { type, text = '', marks = [], source } of content) {
    const mark = marks.find(({ type }) => type === 'link' || type === 'other')
    if (!mark) link = undefined
    else if (!isEqual(mark, link?.mark)) {
      link = { mark, children: [] }
      top.push({ ...writeLink(mark), children: link.children })
    }
    const siblings = link?.children ?? top
    const stored = without(source)
    if (type === 'inline') siblings.push(source ?? null)
    else if (type === 'break')
      siblings.push(stored.type === 'linebreak' ? stored : { type: 'linebreak', version: 1 })
    else {
      const base = stored.type === 'text' ? stored : TEXT
      const styles = STYLES.filter((style) => marks.some((is) => is.type === style))
      const format = styles.reduce((bits, style) => bits | BITS[style], bitsOf(base) & ~KNOWN_BITS)
      const node = { ...base, type: 'text', format }
      const last = siblings.at(-1)
      if (isObject(last) && isEqual(without(last, 'text'), node)) last.text += text
      else siblings.push({ ...node, text })
    }
  }
  return top
}

function writeText({ source, content }: RichTextNode, type: string): JsonObject {
  const stored = without(source)
  // What belongs to one type of block does not follow it into another.
  const base =
    stored.type === type
      ? stored
      : { ...ELEMENT, ...without(source, 'tag', 'value', 'checked', 'indent') }
  const paragraph = type === 'paragraph' && stored.type !== type && { textFormat: 0, textStyle: '' }
  return { ...paragraph, ...base, type, children: writeInline(content) }
}

function writeList({ ordered, source, content = [] }: RichTextNode, indent: number): JsonObject {
  const kind = ordered ? { listType: 'number', tag: 'ol' } : { listType: 'bullet', tag: 'ul' }
  const list = source
    ? without(without(source).list)
    : { ...ELEMENT, ...kind, type: 'list', start: 1 }
  let value = typeof list.start === 'number' ? list.start : 1
  const children = content.flatMap((item) => {
    const [text, ...lists] = item.content!
    const written = { ...writeText(text!, 'listitem'), indent, value: value++ }
    const wrappers = lists.map((nested) => ({
      ...ELEMENT,
      ...without(without(nested.source).wrapper),
      type: 'listitem',
      indent,
      value,
      children: [writeList(nested, indent + 1)],
    }))
    return [written, ...wrappers]
  })
  return { ...list, children }
}

export const lexical: RichTextFormat = {
  name: 'lexical',
  features: ALL_FEATURES,
  findBlocks: findLexical,
  read: (blocks) => blocks.map(readBlock),
  finish: renewRepeatedIds,
  write(node) {
    if (node.type === 'object') return [node.source ?? null]
    if (node.type === 'list') return [writeList(node, 0)]
    const block = writeText(node, node.type)
    return [node.type === 'heading' ? { ...block, tag: `h${node.level}` } : block]
  },
}
