import { findMarks, formatPath, type FieldNode } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import {
  resolveField,
  valueAt,
  type ResolvedField,
  type SchemaType,
  type SchemaValue,
} from '@inkpath/studio-bridge'
import type { Editable, VisualEditingController } from '../controller.js'
import type { ElementNode, OverlayComponentResolverContext } from './plugin.js'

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
function inferField(
  editable: Editable,
  node: FieldNode,
  documentValue: unknown,
): Pick<ResolvedField, 'field' | 'parent'> {
  const segments = pathOf(node)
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

/** For a field directly inside an array item, Sanity's plugins expect that item as the parent. */
function holdingItem(types: SchemaType[] | undefined, node: FieldNode, value: unknown) {
  const segments = pathOf(node)
  const [holder, name] = segments.slice(-2)
  if (typeof holder === 'string' || typeof name !== 'string') return undefined
  return resolveField(types, { ...node, path: formatPath(segments.slice(0, -1)) }, value).field
}

/** What plugins are told of an editable. `value` is its document, if that has loaded. */
export function fieldContext(
  { connection, focused }: Pick<VisualEditingController, 'connection' | 'focused'>,
  editable: Editable,
  value: unknown,
): OverlayComponentResolverContext {
  const node = editable.node!
  const types = connection.latest('schema')?.types
  const resolved = resolveField(types, node, value)
  const { field, parent } = resolved.field ? resolved : inferField(editable, node, value)
  const item = resolved.field && holdingItem(types, node, value)
  const name = node.type ?? String(valueAt(value, ['_type']) ?? '')
  return {
    document: resolved.document ?? { type: 'document', name, fields: {} },
    // Plugins ported from Sanity expect these two names the other way round. They swap only here.
    element: editable.targetElement as ElementNode,
    targetElement: editable.element as ElementNode,
    field,
    focused: focused === editable,
    node,
    parent: item && item.type !== 'objectField' ? item : (resolved.parent ?? parent),
    type: field?.value.type ?? 'unknown',
  }
}
