import { formatPath } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import { valueAt } from '@inkpath/studio-bridge'
import type { Field } from '../../page/field.js'
import { button, buttonRow, h } from '../../ui/elements.js'
import { pinPath, type EditingContext } from '../editing-context.js'
import { pathToText } from '../formats/known-formats.js'
import { editValue } from './edit-value.js'
import { createInput } from './field-input.js'
import { openPanel, type Panel } from './open-panel.js'

function explain({ say }: EditingContext, panel: Panel, message: string) {
  const close = button(say('close'), panel.close)
  close.setAttribute('aria-describedby', 'e-reason')
  panel.fill(h('p', { id: 'e-reason' }, message), buttonRow(close))
}

async function fillPanel(context: EditingContext, panel: Panel, editable: Field): Promise<void> {
  const { say } = context
  const node = editable.node!
  const obstacle = context.guard.obstacleToTyping(node, pathOf(node))
  if (obstacle) return explain(context, panel, say(obstacle))

  const handle = context.store.getDocument(node)
  if (handle.get() === undefined) {
    explain(context, panel, say('loading'))
    const failure = await handle.getSnapshot().then(
      () => undefined,
      (error: Error) => error,
    )
    if (panel.signal.aborted) return
    // The document's value may tell the schema more, such as that the field is read-only.
    return failure ? explain(context, panel, failure.message) : fillPanel(context, panel, editable)
  }

  const document = handle.get()
  const pinned = pinPath(document, pathOf(node))
  const path = [...pinned, ...pathToText(valueAt(document, pinned))]
  const value = valueAt(document, path)
  const holder = valueAt(document, path.slice(0, -1))
  if (!holder || (Array.isArray(holder) && value === undefined)) {
    return explain(context, panel, say('gone'))
  }
  const { field, value: schema, title } = context.describe({ ...node, path: formatPath(path) })
  const optional = field?.type === 'objectField' && Boolean(field.optional)
  const input = createInput(schema, value, optional)
  if (!input) return explain(context, panel, say('studioOnly'))
  input.element.ariaLabel = title
  editValue(context, panel, { field: editable, node, path }, input)
}

/** Opens a field's input in a box beside it, or says there why it cannot be edited. */
export async function editInPopover(context: EditingContext, field: Field) {
  const title = field.node ? context.describe(field.node).title : context.say('untitled')
  const panel = openPanel(context, field, title)
  if (field.node) await fillPanel(context, panel, field)
  else explain(context, panel, context.say('studioOnly'))
}
