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

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
