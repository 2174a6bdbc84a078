import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import { applyPatches } from '../../documents/patches/apply-patches.js'
import { valueAt } from '../../documents/patches/value-at.js'
import type { DocumentValue, Patch, Transaction } from '../../protocol/documents.js'
import { refuse } from '../../protocol/failures.js'
import { draftId } from './versions.js'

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
    case 'editText':
      return setWhole()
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

/**
 * The draft, or else the published document, or else `null`, by the id that is written to. That is
 * the draft's, except for a type with `liveEdit`.
 */
export type Documents = Map<string, DocumentValue | null>

/** `null` while there is no draft. */
export const revisionOf = (id: string, document: DocumentValue | null | undefined) =>
  document?._id === id ? String(document._rev) : null

/**
 * The mutations for Sanity's HTTP API, or none if nothing would change. They fail as a whole
 * unless each document is still as given, so sending them twice cannot apply them twice.
 */
export function encodeTransaction({ mutations }: Transaction, documents: Documents): Json[] {
  return [...documents].flatMap(([id, document]): Json[] => {
    if (!document) refuse(`Sanity has no document for "${id}". Someone may have deleted it.`)
    if (id !== draftId(id) && document._id !== id) {
      refuse(
        'This document is edited live, but has a draft. Publish or discard that in the Studio.',
      )
    }
    const own = mutations.filter((one) => draftId(one.id) === draftId(id))
    const patches: HttpPatch[] = []
    let value = document
    for (const patch of own.flatMap((one) => one.patches)) {
      const next = applyPatches(value, [patch])
      if (!isEqual(next, value)) patches.push(...encodePatch(patch, next))
      value = next
    }
    if (isEqual(value, document)) return []

    const ifRevisionID = revisionOf(id, document)
    const encoded = patches.map((patch, index) => ({
      patch: { id, ...(ifRevisionID && !index && { ifRevisionID }), ...patch },
    }))
    if (ifRevisionID) return encoded
    // Unlike `createIfNotExists`, this fails once there is a draft.
    const { _rev, _updatedAt, ...content } = document
    return [{ create: { ...content, _id: id } }, ...encoded]
  })
}
