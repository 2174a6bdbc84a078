import type { FieldNode, Json, PathSegment } from '@inkpath/stega-encoder'
import { namedDocument, report } from '@inkpath/stega-encoder/internal'
import type {
  DocumentRef,
  DocumentStore,
  DocumentValue,
  MutationLike,
  PatchInput,
  PatchLike,
  PatchOptions,
} from '@inkpath/studio-bridge'

/** The type at a dotted path, where the document's type tells. */
export type PathValue<Value, Path> = Path extends keyof Value
  ? Value[Path]
  : Path extends `${infer Name extends keyof Value & string}.${infer Rest}`
    ? PathValue<NonNullable<Value[Name]>, Rest>
    : Json

export type OptimisticDocumentPatches<Value = DocumentValue> =
  | readonly PatchLike[]
  | ((context: {
      getSnapshot(): Promise<Value | null>
      /** The document as it is now, if it has loaded. */
      snapshot: Value | undefined
      /** The document's id: the studio decides which version an edit goes to. */
      draftId: string
      publishedId: string
    }) => readonly PatchLike[] | Promise<readonly PatchLike[]>)

export interface OptimisticDocument<Value = DocumentValue> {
  readonly id: string
  /** With all local edits; `undefined` until loaded. In React, a change renders again. */
  get(): Value | undefined
  get<Path extends string | PathSegment[]>(path: Path): PathValue<Value, Path> | undefined
  /** `null` if there is no such document. */
  getSnapshot(): Promise<Value | null>
  /** Calls run in order, each on the result of the last. Resolves once the edit shows locally. */
  patch(patches: OptimisticDocumentPatches<Value>, options?: PatchOptions): Promise<void>
  /** Resolves once everything patched so far is saved. */
  commit(): Promise<void>
}

export type DocumentsGet = <Value = DocumentValue>(
  document: string | DocumentRef,
) => OptimisticDocument<Value>

/** Applies `patch` mutations as one transaction. Any other kind is refused by name. */
export type DocumentsMutate = (
  document: string | DocumentRef,
  mutations: readonly { type: string; id?: string; patches?: readonly PatchLike[] }[],
  options?: PatchOptions,
) => Promise<void>

export interface Documents {
  getDocument: DocumentsGet
  mutateDocument: DocumentsMutate
}

/** Which plugin is calling, and on which field. */
export interface PluginScope {
  culprit: string
  node: FieldNode
}

type Given = Parameters<DocumentsMutate>[1][number] & { document?: { _id?: string } }

/**
 * Aims mutations at the document that `mutateDocument` was given. Plugins written for Sanity
 * create its draft and patch `drafts.<id>`; here the studio does both of those itself.
 */
function aimMutations({ id, locale }: DocumentRef, given: readonly Given[]): MutationLike[] {
  // The store checks every shape, and says what is wrong.
  if (!Array.isArray(given)) return given as never
  const isOwn = (other?: string) => other === id || other === `drafts.${id}`
  return given
    .filter((mutation) => mutation?.type !== 'createIfNotExists' || !isOwn(mutation.document?._id))
    .map((mutation) => (isOwn(mutation?.id) ? { locale, ...mutation, id } : mutation))
}

/** The store as plugins and the site's code see it, in the shape that Sanity's plugins expect. */
export function documentsOf(store: DocumentStore, scope?: PluginScope): Documents {
  function reported(edit: Promise<void>) {
    // Plugins seldom await their edits.
    if (scope) edit.catch((error) => report(`an edit by ${scope.culprit}`, error))
    return edit
  }

  function getDocument(document: string | DocumentRef): OptimisticDocument {
    const handle = store.getDocument(namedDocument(document, scope?.node))
    const { id } = handle
    return {
      ...(handle as OptimisticDocument),
      commit: () => reported(handle.commit()),
      patch(patches, options) {
        if (typeof patches !== 'function') return reported(handle.patch(patches, options))
        const withSnapshot: PatchInput = async ({ getSnapshot }) => {
          const snapshot = (await getSnapshot().catch(() => null)) ?? undefined
          return patches({ getSnapshot, snapshot, draftId: id, publishedId: id })
        }
        return reported(handle.patch(withSnapshot, options))
      },
    }
  }

  return {
    getDocument: getDocument as DocumentsGet,
    mutateDocument: (document, mutations, options) =>
      reported(
        store.mutate(aimMutations(namedDocument(document, scope?.node), mutations), options),
      ),
  }
}
