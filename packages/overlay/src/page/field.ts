import type { FieldNode } from '@inkpath/stega-encoder'
import type { Reading } from '@inkpath/studio-bridge'
import type { Editable } from '../controller.js'
import { documentKey } from './documents.js'

/** The value of a text node or an attribute, cut at its marks. */
export interface MarkedValue {
  holder: Text | Attr
  parts: MarkedPart[]
  /** What follows the last mark. */
  tail: string
  /** What the holder showed when it was last read or written, unless the site wrote since. */
  shown: string | undefined
}

export interface MarkedPart {
  value: MarkedValue
  text: string
  mark: string
  reading: Reading | undefined
}

/** An editable, with what only the overlay needs to know of it. */
export interface Field extends Editable {
  /** The same for all editables that open the same thing. */
  key: string
  /** Empty for an edit attribute, a comment or a target. */
  parts: MarkedPart[]
}

export function fieldKey(node: FieldNode): string {
  return documentKey(node) + node.path
}

export function keyOf({ info, node }: Reading): string {
  return node ? fieldKey(node) : JSON.stringify(info)
}
