import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import type { Mark, Node, Schema } from 'prosemirror-model'
import type { JsonObject, RichTextFormat, RichTextMark, RichTextNode } from '../formats/format.js'
import { newTextKey } from '../random-keys.js'
import { kindOf, Looks } from './looks.js'

/** ProseMirror's attributes, less those that are unset. */
const given = ({ look, ...attrs }: Node['attrs']) =>
  Object.fromEntries(Object.entries(attrs).filter(([, value]) => value !== null))

/** A node as the formats know it, without its content. */
export function describeNode({ type: { name }, attrs }: Node): RichTextNode {
  if (name.endsWith('List'))
    return { ...given(attrs), type: 'list', ordered: name === 'numberedList' }
  return { ...given(attrs), type: name === 'embed' ? 'inline' : (name as 'text') }
}

function toTree(node: Node): RichTextNode {
  const tree = describeNode(node)
  if (!node.isLeaf) tree.content = node.children.map(toTree)
  if (node.isText) tree.text = node.text
  if (node.isInline) tree.marks = []
  for (const { type, attrs } of node.isInline ? node.marks : []) {
    if (type.name !== 'run') tree.marks!.push({ ...given(attrs), type: type.name as 'bold' })
    else if (tree.type !== 'inline' && attrs.source !== null) tree.source ??= attrs.source
  }
  return tree
}

export function withBlocks(
  value: Json | undefined,
  [step, ...rest]: PathSegment[],
  blocks: Json[],
): Json {
  const holder = value as JsonObject
  return step === undefined
    ? blocks
    : { ...holder, [`${step}`]: withBlocks(holder[`${step}`], rest, blocks) }
}

/** A value's blocks, and where it keeps them. A bare array counts in any format, for it may be empty. */
export function blocksIn(format: RichTextFormat, value: Json | undefined) {
  const path = format.findBlocks(value) ?? []
  const blocks = path.reduce((holder, step) => (holder as JsonObject)[`${step}`], value)
  if (Array.isArray(blocks)) return { path, blocks }
  throw new TypeError(`Inkpath: this value is not rich text in the format "${format.name}".`)
}

/** Turns a stored value into ProseMirror's document and back, and changes only what was edited. */
export class StoredText {
  private value: Json | undefined
  private path: PathSegment[] = []
  private blocks: Json[] = []
  /** The stored blocks of each top node. An untouched node keeps its identity in ProseMirror. */
  private readonly stored = new WeakMap<Node, Json[]>()
  /** A stored block by the JSON that its format would write for it. That may be tidier. */
  private readonly originals = new Map<string, Json>()

  constructor(
    private readonly format: RichTextFormat,
    private readonly schema: Schema,
    private readonly looks = new Looks(),
  ) {}

  /** `tree` is what the format reads from the value, where the looks were learned from it. */
  read(value: Json | undefined, tree?: RichTextNode[]): Node {
    const { format, schema } = this
    const { path, blocks } = blocksIn(format, value)
    const keys = new Set<string>()
    const nodes = (tree ?? format.read(blocks)).map((node) => this.toNode(node, 'doc', keys))
    let index = 0
    for (const node of nodes) {
      const written = format.write(toTree(node), blocks)
      const own = blocks.slice(index, (index += written.length))
      this.stored.set(node, own)
      for (const [step, block] of own.entries())
        this.originals.set(JSON.stringify(written[step]), block)
    }
    if (index !== blocks.length) {
      throw new TypeError(
        `Inkpath: the format "${format.name}" wrote ${index} blocks for the ${blocks.length} that it read.`,
      )
    }
    if (!nodes.length) {
      nodes.push(schema.node('paragraph', { key: newTextKey() }))
      this.stored.set(nodes[0]!, [])
    }
    const doc = schema.node('doc', null, nodes)
    Object.assign(this, { value, path, blocks })
    return doc
  }

  write(doc: Node): Json {
    const blocks = doc.children.flatMap((node) => this.blocksOf(node))
    return withBlocks(this.value, this.path, this.format.finish?.(blocks, this.blocks) ?? blocks)
  }

  isSame = (a: Node, b: Node) => isEqual(this.blocksOf(a), this.blocksOf(b))

  private blocksOf(node: Node): Json[] {
    if (!this.stored.has(node)) {
      const written = this.format.write(toTree(node), this.blocks)
      this.stored.set(
        node,
        written.map((block) => this.originals.get(JSON.stringify(block)) ?? block),
      )
    }
    return this.stored.get(node)!
  }

  private toMark(mark: RichTextMark): Mark {
    return this.schema.mark(mark.type, { ...mark, look: this.looks.learned.get(mark) })
  }

  private toNode(node: RichTextNode, parent: string, keys: Set<string>): Node {
    const { schema, looks } = this
    const { type, source, content = [] } = node
    const marks = node.marks?.map((mark) => this.toMark(mark)) ?? []
    if (type === 'text' || type === 'break') {
      marks.push(schema.mark('run', { source, look: looks.aroundText.get(node) }))
      return type === 'text' ? schema.text(node.text!, marks) : schema.node(type, null, [], marks)
    }
    const look =
      looks.learned.get(node) ??
      (node.content ? looks.usualFor(kindOf(node, parent)) : looks.findObject(node.key, source))
    if (type === 'inline') return schema.node('embed', { ...node, look }, [], marks)
    const key = node.key === undefined || keys.has(node.key) ? newTextKey() : node.key
    keys.add(key)
    const name = type !== 'list' ? type : node.ordered ? 'numberedList' : 'bulletList'
    return schema.node(
      name,
      { ...node, key, look },
      content.map((child) => this.toNode(child, type, keys)),
    )
  }
}
