import { EditorState, TextSelection } from 'prosemirror-state'
import { expect, test } from 'vitest'
import { keyPlugins } from './commands.js'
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
