import type { FieldNode } from '@inkpath/stega-encoder'
import type { DragRules } from '../../protocol/adapter.js'

/** Reads the `data-sanity-drag-*` attributes. As in Sanity's overlay, any value but '' is "on". */
export function readDragRules(
  element: Element,
  nodeOf: (item: Element) => FieldNode | undefined,
): DragRules {
  const read = (name: string) => element.getAttribute(`data-sanity-drag-${name}`) || undefined
  const flow = read('flow')

  function describe(item: Element | undefined) {
    if (!item) return null
    const { x, y, width: w, height: h } = item.getBoundingClientRect()
    return { rect: { x: x + scrollX, y: y + scrollY, w, h }, sanity: nodeOf(item) }
  }

  return {
    disabled: Boolean(read('disable')),
    group: read('group'),
    axis: flow === 'horizontal' ? 'x' : flow === 'vertical' ? 'y' : undefined,
    noOutline: Boolean(read('minimap-disable')),
    // A site that prevents the default writes the move itself, when it hears this event.
    onDrop({ before, after, axis }) {
      const [first, second] = axis === 'x' ? ['left', 'right'] : ['top', 'bottom']
      const detail = {
        target: nodeOf(element),
        insertPosition: { [first]: describe(before), [second]: describe(after) },
        dragGroup: read('group') ?? null,
        flow: axis === 'x' ? 'horizontal' : 'vertical',
        preventInsertDefault: Boolean(read('prevent-default')),
      }
      dispatchEvent(new CustomEvent('sanity/dragEnd', { detail }))
      return !detail.preventInsertDefault
    },
  }
}
