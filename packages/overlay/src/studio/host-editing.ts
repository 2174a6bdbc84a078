import { previewStore } from '@inkpath/studio-bridge'
import type { VisualEditingController } from '../controller.js'
import type { Editing, MarkedText } from '../editing/editing-host.js'
import { startEditing } from '../editing/start-editing.js'
import { boxOf } from '../geometry/field-rects.js'
import type { Field, MarkedPart } from '../page/field.js'
import type { Ui } from '../ui/ui.js'

/** Starts editing in the page, lending it what it needs of the overlay. */
export function hostEditing(ui: Ui, controller: VisualEditingController): Editing {
  const { page, layer, highlights, followers, connection } = ui
  const measure = (field: Field) => boxOf(field, page)

  const texts = new WeakMap<MarkedPart, MarkedText>()

  function createText(part: MarkedPart): MarkedText {
    const { value, reading } = part
    const next = value.parts[value.parts.indexOf(part) + 1]
    return {
      node: reading!.node!,
      derived: 'derived' in reading!.info,
      get text() {
        return part.text
      },
      get after() {
        return next?.text ?? value.tail
      },
      write(text, taken = 0) {
        part.text = text
        if (next) next.text = next.text.slice(taken)
        else value.tail = value.tail.slice(taken)
        page.show(value)
        highlights.redraw()
      },
    }
  }

  function textOf(part: MarkedPart): MarkedText {
    if (!texts.has(part)) texts.set(part, createText(part))
    return texts.get(part)!
  }

  const editing = startEditing({
    controller,
    root: layer.root,
    addStyles: layer.addStyles,
    get words() {
      return ui.options.words ?? {}
    },
    announce: layer.announce,
    suspend: ui.suspend,
    measure: (editable) => measure(editable as Field),
    follow(editable, listener) {
      followers.set(listener, editable as Field)
      listener(measure(editable as Field))
      highlights.redraw()
      return () => void followers.delete(listener)
    },
    redraw: highlights.redraw,
    isMarked: (editable) =>
      page
        .fieldsOf(editable.element)
        .some(({ key, parts }) => key === (editable as Field).key && parts.length > 0),
    textsOf: (id) => page.fieldsOfDocument(id).flatMap(({ parts }) => parts.map(textOf)),
    documents: page.documents,
    editables: page.list,
    editablesOf: (id) => page.list().filter(({ node }) => node?.id === id),
    onRender: (listener) => ui.on('render', listener),
  })
  ui.documentValue = (node) =>
    connection.can('snapshots') && connection.latest('perspective')?.perspective !== 'published'
      ? previewStore(connection).getDocument(node).get()
      : undefined
  ui.on('destroy', () => editing.destroy())
  return editing
}
