import type { DocumentRef } from '@inkpath/studio-bridge'
import type { Editable } from '../controller.js'

/** The documents of these editables, each once, in their order. */
export function documentsOf(editables: readonly Editable[]): DocumentRef[] {
  const documents = new Map<string, DocumentRef>()
  for (const { node } of editables) {
    if (!node) continue
    const key = node.locale ? `${node.id}\n${node.locale}` : node.id
    if (documents.get(key)?.type) continue
    const { path, ...document } = node
    documents.set(key, document)
  }
  return [...documents.values()]
}
