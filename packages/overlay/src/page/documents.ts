import type { FieldNode } from '@inkpath/stega-encoder'
import type { DocumentRef } from '@inkpath/studio-bridge'

export function isSameDocument(a: DocumentRef, b: DocumentRef): boolean {
  return a.id === b.id && (a.locale || '') === (b.locale || '')
}

export function documentKey({ id, locale }: DocumentRef): string {
  return `${id}\n${locale || ''}\n`
}

/** Gathers the documents of nodes, each once, in their order. */
export function gatherDocuments() {
  const documents = new Map<string, DocumentRef>()
  let last: DocumentRef | undefined
  return {
    add(node: FieldNode | undefined) {
      // Neighbours mostly share their document.
      if (!node || (last?.type && isSameDocument(node, last))) return
      last = node
      const key = documentKey(node)
      if (documents.get(key)?.type) return
      const { path, ...document } = node
      documents.set(key, document)
    },
    list: () => [...documents.values()],
  }
}
