import type { Json, PathSegment } from '@inkpath/stega-encoder'
import type { DocumentRef, DocumentValue, PatchLike, PatchOptions } from '@inkpath/studio-bridge'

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
  /** With all local edits; `undefined` until loaded. The component renders again when it changes. */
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
