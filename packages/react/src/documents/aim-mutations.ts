import type { DocumentRef, MutationLike } from '@inkpath/studio-bridge'
import type { DocumentsMutate } from './optimistic-document.js'

type Given = Parameters<DocumentsMutate>[1][number] & { document?: { _id?: string } }

/**
 * Aims mutations at the document that `mutateDocument` was given. Plugins written for Sanity
 * create its draft and patch `drafts.<id>`; here the studio does both of those itself.
 */
export function aimMutations({ id, locale }: DocumentRef, given: readonly Given[]): MutationLike[] {
  // The store checks every shape, and says what is wrong.
  if (!Array.isArray(given)) return given as never
  const isOwn = (other?: string) => other === id || other === `drafts.${id}`
  return given
    .filter((mutation) => mutation?.type !== 'createIfNotExists' || !isOwn(mutation.document?._id))
    .map((mutation) => (isOwn(mutation?.id) ? { locale, ...mutation, id } : mutation))
}
