import type { PathSegment } from '@inkpath/stega-encoder'
import { documentKey, namedDocument } from '@inkpath/stega-encoder/internal'
import type { DocumentRef } from '@inkpath/studio-bridge'
import type { Documents, OptimisticDocument, PluginScope } from '../../plugins/documents.js'
import { withSession } from './sessions.js'

export type Read = (document: DocumentRef, path?: string | PathSegment[]) => unknown

/** What `useDocuments` returns. It can be called before the overlay is there, and waits for it. */
export function createDocuments(read: Read, scope: PluginScope | undefined): Documents {
  const handles = new Map<string, OptimisticDocument>()

  function createHandle(ref: DocumentRef): OptimisticDocument {
    const later = <Result>(use: (document: OptimisticDocument) => Promise<Result>) =>
      withSession(({ documentsFor }) => use(documentsFor(scope).getDocument(ref)))
    return {
      id: ref.id,
      get: (path?: string | PathSegment[]) => read(ref, path) as never,
      getSnapshot: () => later((document) => document.getSnapshot()),
      commit: () => later((document) => document.commit()),
      patch: (patches, options) => later((document) => document.patch(patches, options)),
    }
  }

  return {
    getDocument(document) {
      const ref = namedDocument(document, scope?.node)
      const key = documentKey(ref)
      if (!handles.has(key)) handles.set(key, createHandle(ref))
      return handles.get(key) as never
    },
    mutateDocument(document, ...rest) {
      const ref = namedDocument(document, scope?.node)
      return withSession(({ documentsFor }) => documentsFor(scope).mutateDocument(ref, ...rest))
    },
  }
}
