import { formatPath } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import { valueAt } from '@inkpath/studio-bridge'
import { distanceTo, type Point } from '../../geometry/rects.js'
import type { Field } from '../../page/field.js'
import { pinPath, type EditingContext } from '../editing-context.js'
import { findRichText, pathToText } from '../formats/known-formats.js'
import { isMultiline } from '../multiline.js'
import { editText } from './edit-text.js'

/** How long a document may take to load before the popover says so, in milliseconds. */
const PATIENCE = 1000

export interface EditRequest {
  field: Field
  /** Where the editor double-clicked. */
  point?: Point
  /** Whether the editor still wants it. */
  isCurrent(): boolean
}

/** A render may replace the field's element while the editor loads. */
function successorOf({ page, measure }: EditingContext, field: Field, point?: Point) {
  if (field.element.isConnected) return field
  const distance = (other: Field) => (point ? distanceTo([measure(other)], point) : 0)
  const same = page.fieldsOfDocument(field.node!.id).filter(({ key }) => key === field.key)
  return same.sort((a, b) => distance(a) - distance(b))[0]
}

/** Edits a field where it stands, as rich or plain text. Gives `false` for what needs the popover. */
export async function editInPlace(
  context: EditingContext,
  { field, point, isCurrent }: EditRequest,
): Promise<boolean> {
  const { node } = field
  if (!node || context.options.editor === 'popover' || context.guard.obstacleToTyping(node, []))
    return false
  const handle = context.store.getDocument(node)
  if (handle.get() === undefined) {
    const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE))
    await Promise.race([handle.getSnapshot().catch(() => {}), patience])
  }
  if (!isCurrent()) return true
  const document = handle.get()
  if (!document) return false
  const pinned = pinPath(document, pathOf(node))
  const mayWrite = (depth?: number) =>
    !context.guard.obstacleToTyping(node, pathOf(node).slice(0, depth))

  const rich = findRichText(document, pinned, context.options.richTextFormats)
  if (rich && mayWrite(rich.path.length)) {
    const loaded = await Promise.all([
      import('../rich-text/edit-rich-text.js'),
      rich.loadFormat(),
    ]).catch((error) =>
      console.error(
        '[inkpath] The rich-text editor did not load, so only this run of text is edited.',
        error,
      ),
    )
    if (!isCurrent()) return true
    const shown = successorOf(context, field, point)
    if (!shown || !mayWrite(rich.path.length)) return false
    const target = { field: shown, node, path: rich.path }
    if (
      loaded?.[0].editRichText(context, target, {
        format: loaded[1],
        within: pinned.slice(rich.path.length),
        point,
      })
    )
      return true
  }

  const path = [...pinned, ...pathToText(valueAt(document, pinned))]
  const { value: schema, title } = context.describe({ ...node, path: formatPath(path) })
  const value = handle.get(path)
  const shown = successorOf(context, field, point)
  if (!shown || typeof value !== 'string' || schema?.type === 'union' || !mayWrite()) return false
  return editText(
    context,
    { field: shown, node, path },
    { value, title, point, multiline: isMultiline(schema, value) },
  )
}
