import { pathBeneath } from '@inkpath/stega-encoder/internal'
import type { Node as EditorNode } from 'prosemirror-model'
import { Decoration } from 'prosemirror-view'
import { bestSpot } from '../../geometry/free-place.js'
import { inkOf, neighboursOf as editablesNear } from '../../geometry/neighbours.js'
import { moveTo } from '../../geometry/move-to.js'
import { rectFrom, union, viewport } from '../../geometry/rects.js'
import { isRtl } from '../../geometry/surroundings.js'
import { lineageOf } from '../../page/composed-tree.js'
import type { EditingContext } from '../editing-context.js'
import { cleanCopy } from '../in-place/clean-copy.js'
import { standIn, type StandInOptions } from '../in-place/stand-in.js'
import type { EditingTarget } from '../session/start-session.js'
import type { Editor } from './create-editor.js'
import type { Rendering } from './learn-looks.js'

/** The container's other children, such as a byline, stay where they were and cannot be edited. */
export function neighboursOf({ container, first, last }: Rendering) {
  const all = [...container.childNodes]
  const isShown = (node: Node) =>
    node instanceof Element
      ? !node.matches('script,style,link')
      : node instanceof Text && node.data.trim()
  const [before, after] = [all.slice(0, all.indexOf(first)), all.slice(all.indexOf(last) + 1)].map(
    (nodes) => nodes.filter(isShown).map((node) => cleanCopy(node.cloneNode(true))),
  )
  const widget = (position: number, node: Node, side: number) =>
    Decoration.widget(position, node, { side, key: `${side}`, stopEvent: () => true })
  return {
    nodes: [...before!, ...after!],
    decorations: ({ doc }: { doc: EditorNode }) => [
      ...before!.map((node, index) => widget(0, node, index - before!.length)),
      ...after!.map((node, index) => widget(doc.content.size, node, index + 1)),
    ],
  }
}

/** Shows the editor in place of the blocks' container. */
export function replaceContainer(
  context: EditingContext,
  { node }: EditingTarget,
  options: Omit<StandInOptions, 'findSuccessors'>,
) {
  const { localName, className } = options.original
  const findSuccessors = () =>
    context.page
      .fieldsOfDocument(node.id)
      .filter((field) => pathBeneath(node, field.node!))
      .flatMap(
        ({ element }) =>
          lineageOf(element).find(
            (one) => one.localName === localName && one.className === className,
          ) ?? [],
      )
  standIn(context, { ...options, findSuccessors })
}

/** Between the text and its toolbar, in pixels. */
const GAP = 18

/** The places around the text for a toolbar, best first: above, beside and below. */
function spotsFor(toolbar: HTMLElement, { left, top, right, bottom }: DOMRect, rtl: boolean) {
  const { offsetWidth: width, offsetHeight: height } = toolbar
  const ends = [left - 12, right + 12 - width].map((x) =>
    Math.max(0, Math.min(x, viewport().width - width)),
  )
  const sides = [right + GAP, left - GAP - width]
  const row = (xs: number[], y: number) =>
    (rtl ? xs.toReversed() : xs).map((x) => new DOMRect(x, y, width, height))
  return [...row(ends, top - GAP - height), ...row(sides, top), ...row(ends, bottom + GAP)]
}

/**
 * Keeps the toolbar by the text where it covers least of other editables, and in view while any of
 * the text is. `copied` are the container's other children.
 */
export function floatToolbar(
  { view: overlay, page }: EditingContext,
  { view, toolbar }: Editor,
  copied: Node[],
  signal: AbortSignal,
) {
  const { element } = toolbar
  const rtl = isRtl(view.dom)
  let placed = ''
  /** It keeps its spot for as long as that is in view. */
  let chosen = -1

  function freeSpot(box: DOMRect): DOMRect | undefined {
    const { width, height } = viewport()
    const spots = spotsFor(element, box, rtl)
    const seen = spots.filter(
      ({ x, y, right, bottom }) => x >= 0 && y >= 0 && right <= width && bottom <= height,
    )
    if (seen.includes(spots[chosen]!)) return spots[chosen]
    if (box.top < 0 || !seen.length) return undefined
    const others = [
      ...editablesNear(view.dom, union(seen), page),
      ...copied
        .flatMap((node) => (node instanceof Element ? [node, ...node.querySelectorAll('*')] : []))
        .map((one) => ({ box: one.getBoundingClientRect(), ink: inkOf(one) })),
    ]
    chosen = spots.indexOf(seen[bestSpot(seen, { own: { box, ink: [] }, others, taken: [] })]!)
    return spots[chosen]
  }

  /** With no spot in view, it keeps to the top of the window, unless the caret is there. */
  function spotOverText(box: DOMRect) {
    const room = element.offsetHeight + GAP + 8
    const caret = view.coordsAtPos(view.state.selection.head)
    const y =
      caret.bottom > 0 && caret.top < room
        ? caret.bottom + room
        : Math.max(Math.min(room, box.bottom), room - 8)
    return spotsFor(element, new DOMRect(box.x, y, box.width, 0), rtl)[0]!
  }

  function place() {
    if (!view.dom.isConnected) return
    const { left, right, bottom } = view.dom.getBoundingClientRect()
    const { top } = (view.nodeDOM(0) as Element).getBoundingClientRect()
    const box = rectFrom(left, top, right, bottom)
    const { x, y } = freeSpot(box) ?? spotOverText(box)
    // Most keystrokes move nothing.
    if (placed !== (placed = [x, y].join())) moveTo(element, x, y)
  }
  element.dir = rtl ? 'rtl' : 'ltr'
  element.classList.add('e-floating')
  overlay.root.append(element)
  const observer = new ResizeObserver(place)
  for (const watched of [element, view.dom, document.documentElement]) observer.observe(watched)
  for (const type of ['scroll', 'resize', 'selectionchange'])
    addEventListener(type, place, { capture: true, signal })
  signal.addEventListener('abort', () => {
    observer.disconnect()
    element.remove()
  })
}
