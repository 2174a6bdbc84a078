// Portable Text is a flat array of keyed blocks. A list is a run of blocks with `listItem` and
// `level`; a link is a span's mark that names one of its block's `markDefs`.

import type { Json } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import type { RichTextFeature, SchemaValue } from '@inkpath/studio-bridge'
import {
  ALL_FEATURES,
  HEADINGS,
  isObject,
  listOf,
  without,
  type JsonObject,
  type RichTextFormat,
  type RichTextMark,
  type RichTextNode,
} from './format.js'
import { findPortableText, isPortableBlock } from './recognise.js'

const DECORATORS = {
  bold: 'strong',
  italic: 'em',
  underline: 'underline',
  strike: 'strike-through',
  code: 'code',
} as const

type Decorator = keyof typeof DECORATORS

const textOf = (value: Json | undefined) => (typeof value === 'string' ? value : undefined)
const isSpan = (child: Json): child is JsonObject & { text: string } =>
  isObject(child) && child._type === 'span' && typeof child.text === 'string'

function readMarks(names: Json[], definitions: JsonObject[]): RichTextMark[] {
  let linked = false
  return names.map((name): RichTextMark => {
    const source = definitions.find(({ _key }) => _key === name)
    if (!source) {
      const type = (Object.keys(DECORATORS) as Decorator[]).find((is) => DECORATORS[is] === name)
      return type ? { type } : { type: 'other', variant: `${name}`, source: name }
    }
    const href = textOf(source.href)
    if (source._type !== 'link' || href === undefined || linked) {
      return { type: 'other', variant: textOf(source._type), source }
    }
    linked = true
    return { type: 'link', href, source }
  })
}

function readBlock(block: JsonObject, inList: boolean): RichTextNode {
  const definitions = listOf(block.markDefs).filter(isObject)
  const children = listOf(block.children)
  const content = children.flatMap((child): RichTextNode[] => {
    if (!isSpan(child)) {
      return [{ type: 'inline', variant: textOf(without(child)._type), source: child }]
    }
    const span = {
      marks: readMarks(listOf(child.marks), definitions),
      source: without(child, 'text'),
    }
    return child.text
      .split(/(\n)/)
      .filter(Boolean)
      .map((text) => (text === '\n' ? { type: 'break', ...span } : { type: 'text', text, ...span }))
  })
  // Definitions travel with their marks, and leave their keys behind to keep the order. Those that
  // no text uses stay with the block.
  const used = content.flatMap(({ marks = [] }) => marks.map(({ source }) => source))
  const source = without(block, 'children')
  if (Array.isArray(block.markDefs)) {
    source.markDefs = definitions.map((one) => (used.includes(one) ? `${one._key}` : one))
  }

  const node = { content, key: textOf(block._key), source }
  const style = textOf(block.style) ?? 'normal'
  const level = HEADINGS.indexOf(style as 'h1') + 1
  if (!inList && level) return { ...node, type: 'heading', level }
  if (!inList && style === 'blockquote') return { ...node, type: 'quote' }
  return { ...node, type: 'paragraph', variant: style === 'normal' ? undefined : style }
}

function read(blocks: Json[]): RichTextNode[] {
  const top: RichTextNode[] = []
  /** The lists that the next item may continue, outermost first. */
  let open: { list: RichTextNode; level: number }[] = []
  for (const value of blocks) {
    const block = without(value)
    const kind = isPortableBlock(value) && textOf(block.listItem)
    if (!kind) {
      open = []
      top.push(
        isPortableBlock(value)
          ? readBlock(block, false)
          : {
              type: 'object',
              key: textOf(block._key),
              variant: textOf(block._type),
              source: value,
            },
      )
      continue
    }
    const level = typeof block.level === 'number' ? block.level : 1
    open = open.filter(
      (one) => one.level < level || (one.level === level && one.list.source === kind),
    )
    if (open.at(-1)?.level !== level) {
      const list: RichTextNode = {
        type: 'list',
        ordered: kind === 'number',
        source: kind,
        content: [],
      }
      const siblings = open.at(-1)?.list.content!.at(-1)!.content ?? top
      siblings.push(list)
      open.push({ list, level })
    }
    // An item's source is the depth that it was read at, which need not be its level.
    const item: RichTextNode = {
      type: 'item',
      source: open.length,
      content: [readBlock(block, true)],
    }
    open.at(-1)!.list.content!.push(item)
  }
  return top
}

/** `wanted`, or the nearest thing to it that is free. The same input gives the same key. */
function freeKey(wanted: Json | undefined, taken: JsonObject[], reserved: Json[] = []): string {
  const isTaken = (key: string) => taken.some(({ _key }) => _key === key)
  if (typeof wanted === 'string' && !isTaken(wanted)) return wanted
  for (let count = 1; ; count++) {
    const key = `${textOf(wanted) ?? 'k'}${count}`
    if (!isTaken(key) && !reserved.includes(key)) return key
  }
}

/** For sorting: what was stored keeps its order, and what is new comes after it. */
const rankIn = (order: unknown[], name: unknown) =>
  order.includes(name) ? order.indexOf(name) : order.length

function writeContent(content: RichTextNode[], definitions: Json[]) {
  const children: JsonObject[] = []
  const markDefs = definitions.filter(isObject)
  const defined: { definition: JsonObject; key: string }[] = []
  const reserved = content.flatMap(({ source }) => without(source)._key ?? [])

  function nameOf({ type, href, source }: RichTextMark): Json {
    if (type !== 'link' && !isObject(source)) return source ?? DECORATORS[type as Decorator]
    const definition =
      type === 'link' ? { _type: 'link', ...without(source), href: href! } : without(source)
    const known = defined.find((one) => isEqual(one.definition, definition))
    if (known) return known.key
    const key = freeKey((definition as JsonObject)._key ?? 'link', markDefs)
    defined.push({ definition, key })
    markDefs.push({ ...definition, _key: key })
    return key
  }

  let last: { span: JsonObject; source?: Json } | undefined
  for (const { type, text = '\n', marks = [], source } of content) {
    const stored = without(source)
    if (type === 'inline') {
      last = undefined
      children.push({ ...stored, _key: freeKey(stored._key, children, reserved) })
      continue
    }
    const order = listOf(stored.marks)
    const names = marks.map(nameOf).sort((a, b) => rankIn(order, a) - rankIn(order, b))
    const continues = !source || isEqual(source, last?.source)
    if (last && continues && isEqual([...names].sort(), [...listOf(last.span.marks)].sort())) {
      last.span.text += text
      continue
    }
    const span: JsonObject = {
      ...stored,
      _key: freeKey(stored._key, children, reserved),
      _type: 'span',
      text,
    }
    if (names.length || !source || order.length) span.marks = names
    children.push(span)
    last = { span, source }
  }
  if (!children.length) children.push({ _key: 'k1', _type: 'span', text: '', marks: [] })
  const keys = definitions.map((one) => (isObject(one) ? one._key : one))
  return {
    children,
    markDefs: markDefs.sort((a, b) => rankIn(keys, a._key) - rankIn(keys, b._key)),
  }
}

function writeBlock({ type, level, variant, key, source, content = [] }: RichTextNode): JsonObject {
  const block = without(source, 'listItem', 'level')
  const { children, markDefs } = writeContent(content, listOf(block.markDefs))
  const style = type === 'heading' ? `h${level}` : type === 'quote' ? 'blockquote' : variant
  Object.assign(block, { _key: key, _type: 'block', children })
  if (style || !source || block.style) block.style = style ?? 'normal'
  if (markDefs.length || !source || block.markDefs) block.markDefs = markDefs
  return block
}

function write(node: RichTextNode, depth = 1): Json[] {
  const { type, key, source, content = [] } = node
  if (type === 'object') return [isObject(source) ? { ...source, _key: key! } : (source ?? null)]
  if (type !== 'list') return [writeBlock(node)]
  const listItem = source ?? (node.ordered ? 'number' : 'bullet')
  return content.flatMap((item) => {
    const [text, ...lists] = item.content!
    const stored = without(text!.source)
    // Enter copies an item's source, but gives its new text none.
    const level = item.source === depth && stored.listItem ? stored.level : depth
    const block = { ...writeBlock(text!), listItem, ...(level !== undefined && { level }) }
    return [block, ...lists.flatMap((list) => write(list, depth + 1))]
  })
}

/** The fixed values, or the names of the types, that a schema offers. */
function optionsOf(schema: SchemaValue | undefined): unknown[] {
  if (schema?.type === 'array') return [schema.of.name, ...optionsOf(schema.of.value)]
  if (schema?.type === 'string') return [schema.value]
  if (schema?.type !== 'union') return []
  return schema.of.map((option) => (option.type === 'unionOption' ? option.name : option.value))
}

export const portableText: RichTextFormat = {
  name: 'portable-text',
  features: ALL_FEATURES,
  findBlocks: findPortableText,
  read,
  write: (node) => write(node),
  // Sanity's schemas list a block's styles, lists and annotations, but not its decorators.
  allowedBy(typeOf) {
    if (typeOf('style')?.type !== 'union') return undefined
    const offers = (property: string, value: string, feature: RichTextFeature) =>
      optionsOf(typeOf(property)).includes(value) ? [feature] : []
    return [
      'bold',
      'italic',
      ...HEADINGS.flatMap((style) => offers('style', style, style)),
      ...offers('style', 'blockquote', 'quote'),
      ...offers('listItem', 'bullet', 'bulletList'),
      ...offers('listItem', 'number', 'numberedList'),
      ...offers('markDefs', 'link', 'link'),
    ]
  },
}
