import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { at, set, type Patch, type PatchOptions } from '@inkpath/studio-bridge'
import type { Field, FieldOf } from '../../cms/content/field.js'
import { store } from '../data/store.js'

/** A place in a document. */
export interface Address {
  documentId: string
  path: PathSegment[]
}

export interface InputProps<Kind extends Field['kind'], Value = Json> {
  /** For the control that the field's label names. */
  id: string
  field: FieldOf<Kind>
  address: Address
  value: Value
}

export function below({ documentId, path }: Address, ...segments: PathSegment[]): Address {
  return { documentId, path: [...path, ...segments] }
}

export function edit({ documentId }: Address, patches: Patch[], options?: PatchOptions): void {
  // A refused edit is listed in the store's state, and `Notices` shows it.
  store
    .getDocument(documentId)
    .patch(patches, options)
    .catch(() => {})
}

/** Shows in the preview at once, and is saved at the next pause. */
export function setValue(address: Address, value: Json): void {
  edit(address, [at(address.path, set(value))], { commit: { debounce: 300 } })
}
