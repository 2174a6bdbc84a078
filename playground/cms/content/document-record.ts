import type { Json } from '@inkpath/stega-encoder'
import type { Snapshot } from '@inkpath/studio-bridge'

export type JsonObject = { [key: string]: Json }

/** A document's draft, as the API gives it to the studio. */
export interface DocumentRecord extends Snapshot {
  type: string
  value: JsonObject
  /** The draft differs from what is published. */
  unpublished: boolean
}

/** A draft that differs from what is published, with both. */
export interface PendingChange extends DocumentRecord {
  published: JsonObject
}

/** A draft as an editor has seen it. */
export type Reviewed = Pick<DocumentRecord, 'id' | 'revision'>

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
