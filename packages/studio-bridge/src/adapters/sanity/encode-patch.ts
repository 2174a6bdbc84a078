import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { refuse } from '../../patches/refuse.js'
import { valueAt } from '../../patches/value-at.js'
import type { DocumentValue, Patch } from '../../protocol/documents.js'

/** The body of one `patch` mutation in Sanity's HTTP API, without its `id`. */
export type HttpPatch = Record<string, Json>

function formatSegment(segment: PathSegment, index: number): string {
  if (typeof segment === 'number') return `[${segment}]`
  if (typeof segment !== 'string') {
    const [name, key] = Object.entries(segment)[0] ?? []
    return `[${formatSegment(name ?? '', 0)}==${JSON.stringify(key)}]`
  }
  if (/^[a-z_$][\w$]*$/.test(segment)) return index ? `.${segment}` : segment
  return `['${segment.replace(/['\\]/g, '\\$&')}']`
}

/** Sanity quotes names in its own way, so `formatPath` will not do. */
const httpPath = (path: PathSegment[]) => path.map(formatSegment).join('')

/**
 * Gives what turns the document into `result`, which is the document with `patch` applied. Where
 * Sanity has no operation of the same meaning, the resulting array is set whole. That overwrites
 * nobody's change, because each write is tied to the revision that it was worked out from.
 */
export function encodePatch({ path, op }: Patch, result: DocumentValue): HttpPatch[] {
  if (!path.length && op.type !== 'assign') {
    refuse('Sanity cannot replace a whole document. Patch its fields instead.')
  }
  const target = httpPath(path)
  const beneath = (segment: PathSegment) => httpPath([...path, segment])
  const setWhole = () => [{ set: { [target]: valueAt(result, path)! } }]

  switch (op.type) {
    case 'set':
    case 'setIfMissing':
      return [{ [op.type]: { [target]: op.value } }]
    case 'unset':
      return [{ unset: [target] }]
    case 'inc':
    case 'dec':
      return [{ [op.type]: { [target]: op.amount } }]
    case 'assign': {
      const entries = Object.entries(op.value).map(([name, value]) => [beneath(name), value])
      return [{ set: Object.fromEntries(entries) as DocumentValue }]
    }
    case 'insert':
      return [{ insert: { [op.position]: beneath(op.referenceItem), items: op.items } }]
    case 'remove':
      return [{ unset: [beneath(op.referenceItem)] }]
    case 'truncate':
      return [{ unset: [`${target}[${op.startIndex}:${op.endIndex ?? ''}]`] }]
    case 'replace':
      // Sanity replaces the one item that is named, however many come in its place.
      if (op.items.length !== 1) return setWhole()
      return [{ insert: { replace: beneath(op.referenceItem), items: op.items } }]
    case 'move': {
      // Indexes would shift between the two steps.
      if (typeof op.item === 'number' || typeof op.referenceItem === 'number') return setWhole()
      const items = [valueAt(result, [...path, op.item])!]
      return [
        { unset: [beneath(op.item)] },
        { insert: { [op.position]: beneath(op.referenceItem), items } },
      ]
    }
  }
}
