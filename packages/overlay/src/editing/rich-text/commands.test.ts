import { EditorState, NodeSelection, TextSelection } from 'prosemirror-state'
import { expect, test } from 'vitest'
import { keyPlugins, toggleList } from './commands.js'
import { createSchema } from './schema.js'

const schema = createSchema(false, [])
const paragraph = (text) => schema.node('paragraph', null, schema.text(text))

test.each([
  [{ key: 'Backspace' }, 5],
  [{ key: 'Backspace', shiftKey: true }, 5],
  [{ key: 'Delete' }, 2],
])('%o beside a custom block selects it, and only then deletes it', (event, caret) => {
  const doc = schema.node('doc', null, [paragraph('a'), schema.node('object'), paragraph('b')])
  const plugins = keyPlugins(schema, [], () => {})
  const view = {
    state: EditorState.create({ doc, plugins, selection: TextSelection.create(doc, caret) }),
    dispatch: (tr) => (view.state = view.state.apply(tr)),
    endOfTextblock: () => true,
  }
  const press = () => plugins.some(({ props }) => props.handleKeyDown?.(view, event))
  press()
  expect(view.state.doc).toBe(doc)
  expect(view.state.selection.node.type.name).toBe('object')
  press()
  expect(`${view.state.doc}`).toBe('doc(paragraph("a"), paragraph("b"))')
})

function viewOf(blocks, select) {
  const doc = schema.node('doc', null, blocks)
  const plugins = keyPlugins(schema, [], () => {})
  const view = {
    state: EditorState.create({ doc, plugins, selection: select(doc) }),
    dispatch: (tr) => (view.state = view.state.apply(tr)),
    handle: (name, ...given) => plugins.some(({ props }) => props[name]?.(view, ...given)),
  }
  return view
}

test.each([
  ['handleTextInput', [0, 1, 'x'], 'paragraph("x")'],
  ['handlePaste', [], 'paragraph'],
  ['handleKeyDown', [{ key: 'Enter', shiftKey: true }], 'paragraph'],
])('%s on a selected custom block goes on after it', (name, given, added) => {
  const view = viewOf([schema.node('object'), paragraph('b')], (doc) =>
    NodeSelection.create(doc, 0),
  )
  view.handle(name, ...given)
  expect(`${view.state.doc}`).toBe(`doc(object, ${added}, paragraph("b"))`)
  expect(view.state.selection.$from.index(0)).toBe(1)
})

test('Tab stays in an item that cannot nest, and leaves a paragraph', () => {
  const list = schema.node('bulletList', null, schema.node('item', null, paragraph('a')))
  const takesTab = (block) =>
    viewOf([block], TextSelection.atEnd).handle('handleKeyDown', { key: 'Tab' })
  expect([takesTab(list), takesTab(paragraph('a'))]).toEqual([true, false])
})

test('a list is made on both sides of a custom block', () => {
  const blocks = [paragraph('a'), paragraph('b'), schema.node('object'), paragraph('c')]
  const view = viewOf(blocks, (doc) => TextSelection.create(doc, 1, doc.content.size - 1))
  toggleList('bulletList')(view.state, view.dispatch)
  expect(`${view.state.doc}`).toBe(
    'doc(bulletList(item(paragraph("a")), item(paragraph("b"))), object, bulletList(item(paragraph("c"))))',
  )
})
