import { withoutMarks } from '../marks/clean.js'
import { isContainer, type Container } from '../values/container.js'

/**
 * What a value is to rich text: an ordinary field, a node or a list of nodes, the visible text of
 * a node, or structure that a renderer compares and must find unmarked.
 */
export type Role = 'field' | 'node' | 'text' | 'structure'

/** The role of each member of an object. */
export type RoleOf = (name: string) => Role

const ordinary: RoleOf = () => 'field'
const structure: RoleOf = () => 'structure'

// Portable Text allows custom objects among blocks and spans, so each says what it is.
const portableBlock: RoleOf = (name) => (name === 'children' ? 'field' : 'structure')
const portableSpan: RoleOf = (name) => (name === 'text' ? 'text' : 'structure')

const treeNode: RoleOf = (name) =>
  name === 'children' || name === 'content' ? 'node' : name === 'text' ? 'text' : 'structure'
const valueLeaf: RoleOf = (name) => (name === 'value' ? 'text' : 'structure')
const componentNode: RoleOf = (name) =>
  name === 'fields' || name === 'attrs' ? 'field' : treeNode(name)

const offsetText: RoleOf = (name) => (name === 'text' ? 'text' : 'structure')
const prismicImage: RoleOf = (name) => (name === 'alt' ? 'field' : 'structure')
const draftContent: RoleOf = (name) => (name === 'entityMap' ? 'structure' : 'field')

const quillOperation: RoleOf = (name) => (name === 'insert' ? 'field' : 'structure')

const STRAPI_BLOCK = /^(?:paragraph|heading|list|quote|code|image)$/

/** Recognises the nodes of Portable Text, Contentful, Strapi, Lexical, ProseMirror, Quill and offset formats. */
export function rolesIn(object: Container, role: Role): RoleOf {
  if (role === 'structure' || role === 'text') return structure

  const portableType = nameIn(object._type)
  if (portableType === 'span') return portableSpan
  if (portableType === 'block' && 'children' in object) return portableBlock
  if (Array.isArray(object.markDefs) && Array.isArray(object.children)) return portableBlock

  const contentfulType = nameIn(object.nodeType)
  if (contentfulType === 'text' && 'value' in object) return valueLeaf
  if (contentfulType && Array.isArray(object.content)) return treeNode

  const type = nameIn(object.type)
  const ranges = rangesOf(object)
  if (Array.isArray(ranges) && typeof object.text === 'string') {
    return endCanGrow(object.text, ranges) ? offsetText : structure
  }
  if (type === 'embed' && isContainer(object.oembed)) return structure
  if (type === 'image' && 'dimensions' in object && 'copyright' in object) return prismicImage
  if ('insert' in object && isContainer(object.attributes)) return quillOperation
  if (object.entityMap && Array.isArray(object.blocks)) return draftContent

  if (role === 'node') {
    if (type === 'span' && 'value' in object) return valueLeaf
    return type === 'block' || type === 'inlineBlock' || type === 'blok' ? componentNode : treeNode
  }
  return type && startsTree(object, type) ? treeNode : ordinary
}

/** As Prismic and Draft.js name them, or as chat and social APIs do. */
function rangesOf(object: Container): unknown {
  const known = object.spans ?? object.inlineStyleRanges ?? object.entityRanges
  if (known || typeof object.text !== 'string') return known
  const others = object.facets ?? object.entities
  const first: unknown = Array.isArray(others) && others[0]
  return isContainer(first) && ('offset' in first || 'index' in first) ? others : undefined
}

/**
 * Where formatting goes by character offsets, a mark at the very end moves none. But a range that
 * overshoots the text would cut the mark, and dropping a pasted mark would shift what follows it.
 */
function endCanGrow(text: string, ranges: unknown[]): boolean {
  const plain = withoutMarks(text)
  const endOf = (range: Container) =>
    Number(range.end ?? Number(range.offset) + Number(range.length))
  return (
    text.startsWith(plain) &&
    !ranges.some((range) => isContainer(range) && endOf(range) > plain.length)
  )
}

/** Menus and page builders have `type` and `children` too, so those alone prove nothing. */
function startsTree(object: Container, type: string): boolean {
  const nodes = type === 'doc' ? object.content : object.children
  if (!Array.isArray(nodes)) return false
  if (type === 'doc' || type === 'root') {
    return !('title' in object) && nodes.every((node) => isContainer(node) && 'type' in node)
  }
  return STRAPI_BLOCK.test(type) && leadsToText(nodes)
}

function leadsToText(nodes: unknown[]): boolean {
  let [node] = nodes
  for (let depth = 0; depth < 32 && isContainer(node); depth++) {
    if (!Array.isArray(node.children)) return typeof node.text === 'string'
    node = node.children[0]
  }
  return false
}

function nameIn(value: unknown): string | undefined {
  return typeof value === 'string' ? withoutMarks(value) : undefined
}
