import { pathBeneath } from '@inkpath/stega-encoder/internal'
import type { Node as EditorNode } from 'prosemirror-model'
import { Decoration } from 'prosemirror-view'
import { placeNear } from '../../geometry/place-near.js'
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

/** Keeps the toolbar above the text, and in view while any of the text is. */
export function floatToolbar(
  { view: overlay }: EditingContext,
  { view, toolbar }: Editor,
  signal: AbortSignal,
) {
  const { element } = toolbar
  const rtl = isRtl(view.dom)
  let placed = ''
  function place() {
    if (!view.dom.isConnected) return
    const { x, width, bottom } = view.dom.getBoundingClientRect()
    const { top } = (view.nodeDOM(0) as Element).getBoundingClientRect()
    const gap = 18
    // With no room above the field, it keeps to the top of the window, unless the caret is there.
    const room = element.offsetHeight + gap + 8
    const caret = top < room && view.coordsAtPos(view.state.selection.head)
    const y =
      caret && caret.bottom > 0 && caret.top < room
        ? caret.bottom + room
        : Math.min(Math.max(top, room), bottom)
    // Most keystrokes move nothing.
    const where = [x, y, width, room, innerWidth].join()
    if (where === placed) return
    placed = where
    void placeNear(element, new DOMRect(x - 12, y, width + 24, 0), { above: true, rtl, gap })
  }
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
