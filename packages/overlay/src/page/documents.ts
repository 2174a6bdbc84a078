import type { DocumentRef } from '@inkpath/studio-bridge'
import type { Editable } from '../controller.js'

export function isSameDocument(a: DocumentRef, b: DocumentRef): boolean {
  return a.id === b.id && (a.locale || '') === (b.locale || '')
}

export function documentKey({ id, locale }: DocumentRef): string {
  return `${id}\n${locale || ''}\n`
}

/** The documents of these editables, each once, in their order. */
export function documentsOf(editables: readonly Editable[]): DocumentRef[] {
  const documents = new Map<string, DocumentRef>()
  let last: DocumentRef | undefined
  for (const { node } of editables) {
    // Neighbours mostly share their document.
    if (!node || (last?.type && isSameDocument(node, last))) continue
    last = node
    const key = documentKey(node)
    if (documents.get(key)?.type) continue
    const { path, ...document } = node
    documents.set(key, document)
  }
  return [...documents.values()]
}
