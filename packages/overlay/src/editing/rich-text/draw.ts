import {
  DOMParser,
  DOMSerializer,
  type Mark,
  type Node as EditorNode,
  type Schema,
} from 'prosemirror-model'
import type { EditorProps } from 'prosemirror-view'
import { h } from '../../ui/elements.js'
import { cleanCopy } from '../in-place/clean-copy.js'
import { isSafeLink } from './links.js'
import { kindOf, type Looks } from './looks.js'

/** Copies of the elements, one inside the other. With none, an element that no style aims at. */
function nest(elements: Node[], fallback: 'inkpath-line' | 'inkpath-run') {
  const copies = elements.length
    ? elements.map((element) => element.cloneNode() as HTMLElement)
    : [h(fallback as 'div')]
  return { dom: copies[0]!, contentDOM: copies.reduce((outer, inner) => outer.appendChild(inner)) }
}

/** Draws each node and mark as the site did, and with its plain tag where the site drew none. */
export function drawWith(
  schema: Schema,
  looks: Looks,
): Pick<EditorProps, 'nodeViews' | 'markViews' | 'domParser'> {
  const drawnMarks = new WeakMap<Node, Mark>()

  function drawBlock(node: EditorNode) {
    const look = looks.get(node.attrs.look)
    return look
      ? nest(look.nodes, 'inkpath-line')
      : DOMSerializer.renderSpec(document, node.type.spec.toDOM!(node))
  }

  function drawObject({ attrs, isInline }: EditorNode) {
    const drawn = looks.get(attrs.look)?.nodes.map((node) => cleanCopy(node.cloneNode(true)))
    const name = h(isInline ? 'span' : 'div', { class: 'inkpath-object' }, attrs.variant ?? '?')
    const [first, second] = drawn ?? [name]
    const tag = (isInline ? 'inkpath-run' : 'inkpath-group') as 'div'
    return {
      dom: first instanceof HTMLElement && !second ? first : h(tag, {}, ...drawn!),
      ignoreMutation: () => true,
    }
  }

  function drawMark(mark: Mark) {
    const { look: own, href, variant } = mark.attrs
    const { name: type } = mark.type
    const look = looks.get(own ?? looks.usualFor(kindOf({ type, variant })))
    if (!look && type !== 'run')
      return DOMSerializer.renderSpec(document, mark.type.spec.toDOM!(mark, true))
    const drawn = nest(look?.nodes ?? [], 'inkpath-run')
    if (href && drawn.dom.matches('a'))
      drawn.dom.setAttribute('href', isSafeLink(href) ? href : '#')
    return drawn
  }

  function drawKnownMark(mark: Mark) {
    const drawn = drawMark(mark)
    drawnMarks.set(drawn.dom, mark)
    return drawn
  }

  // While an input method composes, ProseMirror forgets the elements around that text and parses
  // them. Their tags alone would lose annotations and keys, and misplace the caret.
  const ownMarks = Object.keys(schema.marks).map((name) => ({
    tag: '*',
    mark: name,
    getAttrs(element: HTMLElement) {
      const mark = drawnMarks.get(element)
      return mark?.type.name === name && mark.attrs
    },
  }))

  const blocks = Object.values(schema.nodes).filter(({ isLeaf, name }) => !isLeaf && name !== 'doc')
  return {
    nodeViews: {
      ...Object.fromEntries(blocks.map(({ name }) => [name, drawBlock])),
      object: drawObject,
      embed: drawObject,
    },
    markViews: Object.fromEntries(Object.keys(schema.marks).map((name) => [name, drawKnownMark])),
    domParser: new DOMParser(schema, [...ownMarks, ...DOMParser.fromSchema(schema).rules]),
  } as EditorProps
}
