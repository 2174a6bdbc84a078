import type { FilterInput } from '../encoding/options.js'
import { trailOf, type Trail } from '../paths/trail.js'
import { markPosition } from '../placement/mark-position.js'
import { machineKindOf } from './machine-values.js'
import { metadataKeyOf, technicalKeyOf } from './technical-keys.js'

/**
 * Whether a string looks like text for people, by its value and the names on its paths. The one
 * that `encodeSourceMapAtPath` is handed also knows rich text and the `include` and `skip` options.
 */
export function filterDefault(input: Partial<FilterInput> & { value: string }): boolean {
  const { value } = input
  const path = trailOf(input.path ?? [])
  const sourcePath = trailOf(input.sourcePath ?? [])
  const reason = metadataReason(path, sourcePath) ?? technicalReason(value, path, sourcePath)
  return !reason && markPosition(value) !== undefined
}

export function metadataReason(path: Trail, sourcePath: Trail): string | undefined {
  const key = metadataKeyOf(sourcePath) ?? metadataKeyOf(path)
  return key && `under the key "${key}"`
}

export function technicalReason(value: string, path: Trail, sourcePath: Trail): string | undefined {
  const key = technicalKeyOf(sourcePath) ?? technicalKeyOf(path)
  if (key) return `the key "${key}" is technical`
  const kind = machineKindOf(value)
  return kind && `the value is ${kind}`
}
