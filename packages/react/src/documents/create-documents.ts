import type { PathSegment } from '@inkpath/stega-encoder'
import type { DocumentRef, DocumentStore } from '@inkpath/studio-bridge'
import type { PluginScope } from '../plugins/plugin-scope.js'
import { report } from '../report.js'
import { withSession } from '../session/active-session.js'
import { aimMutations } from './aim-mutations.js'
import type { DocumentsGet, DocumentsMutate, OptimisticDocument } from './optimistic-document.js'

export type Read = (document: DocumentRef, path?: string | PathSegment[]) => unknown

/** What `useDocuments` returns. It can be called before the overlay, and so the store, is there. */
export function createDocuments(read: Read, scope: PluginScope | undefined) {
  const handles = new Map<string, OptimisticDocument>()

  function refOf(document: string | DocumentRef): DocumentRef {
    const given = typeof document === 'string' ? { id: document } : document
    if (!given?.id) throw new TypeError('Inkpath: a document is named by its id, such as node.id.')
    // A plugin passes only `node.id`, and means the locale that it is shown on.
    const { id, type, locale } = scope?.node.id === document ? scope.node : given
    return { id, type, locale }
  }

  function write(edit: (store: DocumentStore) => Promise<void>) {
    const done = withSession(({ store }) => edit(store))
    // Plugins seldom await their edits.
    if (scope) done.catch((error) => report(`an edit by ${scope.culprit}`, error))
    return done
  }

  function createHandle(ref: DocumentRef): OptimisticDocument {
    const { id } = ref
    return {
      id,
      get: (path?: string | PathSegment[]) => read(ref, path) as never,
      getSnapshot: () => withSession(({ store }) => store.getDocument(ref).getSnapshot()),
      commit: () => write((store) => store.getDocument(ref).commit()),
      patch: (patches, options) =>
        write((store) => {
          const handle = store.getDocument(ref)
          if (typeof patches !== 'function') return handle.patch(patches, options)
          return handle.patch(async ({ getSnapshot }) => {
            const snapshot = (await getSnapshot().catch(() => null)) ?? undefined
            return patches({ getSnapshot, snapshot, draftId: id, publishedId: id })
          }, options)
        }),
    }
  }

  const getDocument: DocumentsGet = (document) => {
    const ref = refOf(document)
    const key = JSON.stringify([ref.id, ref.locale])
    if (!handles.has(key)) handles.set(key, createHandle(ref))
    return handles.get(key) as never
  }

  const mutateDocument: DocumentsMutate = (document, mutations, options) => {
    const aimed = aimMutations(refOf(document), mutations)
    return write((store) => store.mutate(aimed, options))
  }

  return { getDocument, mutateDocument }
}
