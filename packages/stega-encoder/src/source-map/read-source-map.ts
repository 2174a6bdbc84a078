import { ownAddress } from '../document/document-address.js'
import type { DocumentAddress, Source } from '../encoding/place.js'
import { trailOf, type Trail } from '../paths/trail.js'
import { isContainer, memberOf, tableEntry, type Container } from '../values/container.js'
import { buildMappingTree, type MappingTree } from './mapping-tree.js'
import { parseJsonPath } from './parse-json-path.js'

/** A source map of the right outline. Its entries are checked as they are used. */
export interface ReadSourceMap {
  tree: MappingTree & { malformed: string[] }
  documents: unknown[]
  paths: unknown[]
  /** Many mappings share a document or a path, and marks are built from those shared objects. */
  addresses: Map<unknown, DocumentAddress | undefined>
  trails: Map<unknown, Trail | false>
}

/** A source map ready for look-ups, or what is wrong with it. */
export function readSourceMap(sourceMap: unknown): ReadSourceMap | string {
  if (sourceMap === undefined || sourceMap === null) {
    return 'the response has no source map; ask the API for one'
  }
  const { documents, paths, mappings } = sourceMap as Container
  if (!Array.isArray(documents) || !Array.isArray(paths) || !isContainer(mappings)) {
    return 'the source map is malformed; it needs `documents`, `paths` and `mappings`'
  }
  const tree = buildMappingTree(mappings, parseJsonPath)
  return { tree, documents, paths, addresses: new Map(), trails: new Map() }
}

/** Where a mapping's value came from, the weightiest source first; or why that is not known. */
export function sourcesOf(map: ReadSourceMap, mapping: unknown): Source[] | string {
  const { type, source, ranges, sources } = (mapping ?? {}) as Container
  if (type === 'value') {
    const read = readSource(map, source, false)
    return typeof read === 'string' ? read : [read]
  }
  const parts = type === 'range' ? longestFirst(ranges) : type === 'derived' ? sources : []
  const read = Array.isArray(parts) ? parts.map((part) => readSource(map, part, true)) : []
  const known = read.filter((part) => typeof part === 'object')
  return known.length > 0 ? known : ((read[0] as string) ?? 'the mapping is malformed')
}

function readSource(map: ReadSourceMap, source: unknown, derived: boolean): Source | string {
  const { documents, paths, addresses, trails } = map
  const { type, document: documentIndex, path: pathIndex } = (source ?? {}) as Container
  if (type === 'literal') return 'the source is a literal in the query'
  if (type === 'unknown') return 'the source is unknown'
  if (type !== 'documentValue') return 'the mapping is malformed'

  const record = tableEntry(documents, documentIndex)
  if (!record) return `the source map has no document ${shown(documentIndex)}`
  if (!addresses.has(record)) addresses.set(record, ownAddress(record))
  const document = addresses.get(record)
  if (!document) return `document ${shown(documentIndex)} of the source map has no id`

  const text = tableEntry(paths, pathIndex)
  if (text === undefined) return `the source map has no path ${shown(pathIndex)}`
  if (!trails.has(text)) {
    const segments = parseJsonPath(text)
    trails.set(text, segments ? trailOf(segments) : false)
  }
  const path = trails.get(text)
  if (path === false) return `path ${shown(pathIndex)} of the source map is malformed`
  return { document, path, record: record as Container, derived }
}

function longestFirst(ranges: unknown): unknown[] {
  if (!Array.isArray(ranges)) return []
  const offset = (range: unknown, name: string) => {
    const value = memberOf(range, name)
    return typeof value === 'number' ? value : 0
  }
  const length = (range: unknown) => offset(range, 'end') - offset(range, 'start')
  return [...ranges].sort((a, b) => length(b) - length(a)).map((range) => memberOf(range, 'source'))
}

function shown(index: unknown): string {
  return typeof index === 'number' ? String(index) : 'index'
}
