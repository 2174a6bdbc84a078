import type { Editable } from '@inkpath/overlay'
import { formatPath, parsePath, type FieldNode } from '@inkpath/stega-encoder'
import { resolveField, valueAt, type SchemaType } from '@inkpath/studio-bridge'
import type { Session } from '../session/create-session.js'
import { inferField } from './infer-field.js'
import type { ElementNode, OverlayComponentResolverContext } from './overlay-plugin.js'

/** For a field directly inside an array item, Sanity's plugins expect that item as the parent. */
function holdingItem(types: SchemaType[] | undefined, node: FieldNode, value: unknown) {
  const segments = parsePath(node.path)
  const [holder, name] = segments.slice(-2)
  if (typeof holder === 'string' || typeof name !== 'string') return undefined
  return resolveField(types, { ...node, path: formatPath(segments.slice(0, -1)) }, value).field
}

/** What plugins are told of an editable. One that holds only a link is no field, and has none. */
export function fieldContext(
  session: Session,
  editable: Editable,
): OverlayComponentResolverContext | undefined {
  const { node } = editable
  if (!node) return undefined
  const { connection, focused } = session.controller
  const types = connection.latest('schema')?.types
  const value = connection.can('snapshots') ? session.store.getDocument(node).get() : undefined
  const resolved = resolveField(types, node, value)
  const { field, parent } = resolved.field ? resolved : inferField(editable, node, value)
  const item = resolved.field && holdingItem(types, node, value)
  const name = node.type ?? String(valueAt(value, ['_type']) ?? '')
  return {
    document: resolved.document ?? { type: 'document', name, fields: {} },
    // The controller's names for these two are the other way round; these are Sanity's.
    element: editable.targetElement as ElementNode,
    targetElement: editable.element as ElementNode,
    field,
    focused: focused === editable,
    node,
    parent: item && item.type !== 'objectField' ? item : (resolved.parent ?? parent),
    type: field?.value.type ?? 'unknown',
  }
}
