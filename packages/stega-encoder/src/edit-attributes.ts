import type { EditInfo } from './edit-info.js'
import { stegaClean } from './marks/clean.js'

/** Spread these on an element. There are none when there is nothing to edit. */
export type EditAttributes = { 'data-edit-info'?: string }

/** Makes an element editable without a mark: for numbers, images and whole blocks. */
export function editAttributes(info: EditInfo): Required<EditAttributes>
export function editAttributes(info: EditInfo | null | undefined): EditAttributes
export function editAttributes(info: EditInfo | null | undefined): EditAttributes {
  if (info === undefined || info === null) return {}
  if (typeof info !== 'object' || Array.isArray(info)) {
    throw new TypeError('editAttributes: `info` must be an object, such as { origin, data }.')
  }
  // An id or a key taken from a marked response may itself be marked.
  return { 'data-edit-info': JSON.stringify(stegaClean(info)) }
}
