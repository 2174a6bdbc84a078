import type { Editable } from '@inkpath/overlay'
import { findMarks, parsePath, type FieldNode } from '@inkpath/stega-encoder'
import { valueAt, type ResolvedField, type SchemaValue } from '@inkpath/studio-bridge'

function typeOf(value: unknown): SchemaValue {
  if (value === null) return { type: 'null' }
  if (Array.isArray(value)) {
    return { type: 'array', of: { type: 'arrayItem', name: 'item', value: { type: 'unknown' } } }
  }
  const type = typeof value
  if (type === 'object') return { type, fields: {} }
  return type === 'string' || type === 'number' || type === 'boolean'
    ? { type }
    : { type: 'unknown' }
}

/** Only strings can carry a mark. */
function showsMark({ element }: Editable): boolean {
  const holders = [...element.childNodes, ...element.attributes]
  return holders.some(({ nodeValue }) => findMarks(nodeValue ?? '').length > 0)
}

/** Describes a field that no schema does, from its path, its document's value and its element. */
export function inferField(
  editable: Editable,
  node: FieldNode,
  documentValue: unknown,
): Pick<ResolvedField, 'field' | 'parent'> {
  const segments = parsePath(node.path)
  const last = segments.at(-1)
  const data = valueAt(documentValue, segments)
  const value = typeOf(data === undefined && showsMark(editable) ? '' : data)

  if (last !== undefined && typeof last !== 'string') {
    const name = String(valueAt(data, ['_type']) ?? 'item')
    const field = { type: 'arrayItem', name, value } as const
    return { field, parent: { type: 'array', of: field } }
  }
  const field = { type: 'objectField', name: last ?? '', value } as const
  // The empty path is the whole document, which nothing holds.
  if (last === undefined) return { field }
  const fields = { [last]: field }
  const isTopLevel = segments.length === 1
  return {
    field,
    parent: isTopLevel
      ? { type: 'document', name: node.type ?? '', fields }
      : { type: 'object', fields },
  }
}
