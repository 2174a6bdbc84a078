import { resolveSourceMap, type EncodeOptions, type Json } from '@inkpath/stega-encoder'
import type { StudioMessages } from '../protocol/messages.js'
import { fieldKey } from './learn-marks.js'
import type { QueryData } from './live-query.js'

/** Unsaved values from a studio that has no snapshots, and sends single fields instead. */
export function createTypedValues() {
  const typed = new Map<string, Json>()

  /** With `settle`, a value that the result already holds is saved, and is forgotten. */
  function layOver(result: QueryData, { origin, keyName }: EncodeOptions, settle = false) {
    if (!typed.size) return result.data
    const fields = resolveSourceMap(result.data, result.sourceMap, { origin, keyName })

    function visit(value: unknown, path: (string | number)[]): unknown {
      if (Array.isArray(value)) return value.map((item, index) => visit(item, [...path, index]))
      if (value && typeof value === 'object') {
        const entries = Object.entries(value)
        return Object.fromEntries(entries.map(([key, item]) => [key, visit(item, [...path, key])]))
      }
      const node = fields.node(path)
      const key = node && fieldKey(node)
      if (!key || !typed.has(key) || 'derived' in (fields.info(path) ?? {})) return value
      const next = typed.get(key)
      if (settle && next === value) typed.delete(key)
      return next
    }
    return visit(result.data, [])
  }

  return {
    layOver,
    add({ node, value }: StudioMessages['fieldChange']) {
      if (value === null || typeof value !== 'object') typed.set(fieldKey(node), value)
    },
    clear: () => typed.clear(),
  }
}
