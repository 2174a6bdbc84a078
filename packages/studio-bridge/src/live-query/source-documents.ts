import { resolveDocument, type SourceMap } from '@inkpath/stega-encoder'
import type { DocumentRef } from '../protocol/documents.js'

/** The documents that a source map lists, named as marks name them. */
export function sourceDocuments(sourceMap: SourceMap | null | undefined): DocumentRef[] {
  const records: unknown[] = Array.isArray(sourceMap?.documents) ? sourceMap.documents : []
  const fields = resolveDocument(records, { origin: 'source map' })
  return records.flatMap((_, index) => {
    const node = fields.node(index)
    return node ? { id: node.id, type: node.type, locale: node.locale } : []
  })
}
