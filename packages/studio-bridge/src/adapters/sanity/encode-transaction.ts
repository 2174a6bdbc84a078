import type { Json } from '@inkpath/stega-encoder'
import { applyPatches } from '../../patches/apply-patches.js'
import { refuse } from '../../patches/refuse.js'
import type { DocumentValue, Transaction } from '../../protocol/documents.js'
import { isEqual } from '../../store/keep-identity.js'
import { encodePatch, type HttpPatch } from './encode-patch.js'
import { draftId } from './ids.js'

/** By the id of each draft: that draft, or else the published document, or else `null`. */
export type Documents = Map<string, DocumentValue | null>

/** `null` while there is no draft. */
export const draftRevision = (id: string, document: DocumentValue | null | undefined) =>
  document?._id === id ? String(document._rev) : null

/**
 * The mutations for Sanity's HTTP API, or none if nothing would change. They fail as a whole
 * unless each draft is still as given, so sending them twice cannot apply them twice.
 */
export function encodeTransaction({ mutations }: Transaction, documents: Documents): Json[] {
  return [...documents].flatMap(([id, document]): Json[] => {
    if (!document) refuse(`Sanity has no document for "${id}". Someone may have deleted it.`)
    const patches: HttpPatch[] = []
    let value = document
    for (const patch of mutations.flatMap((one) => (draftId(one.id) === id ? one.patches : []))) {
      const next = applyPatches(value, [patch])
      if (!isEqual(next, value)) patches.push(...encodePatch(patch, next))
      value = next
    }
    if (isEqual(value, document)) return []

    const ifRevisionID = draftRevision(id, document)
    const encoded = patches.map((patch, index) => ({
      patch: { id, ...(ifRevisionID && !index && { ifRevisionID }), ...patch },
    }))
    if (ifRevisionID) return encoded
    // Unlike `createIfNotExists`, this fails once there is a draft.
    const { _rev, _updatedAt, ...content } = document
    return [{ create: { ...content, _id: id } }, ...encoded]
  })
}
