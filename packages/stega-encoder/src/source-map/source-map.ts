import { ownAddress } from '../document/encode-document.js'
import type { DocumentAddress, Source } from '../encoding/place.js'
import type { PathSegment } from '../paths/path.js'
import { trailOf, type Trail } from '../paths/trail.js'
import {
  isContainer,
  MAX_DEPTH,
  memberOf,
  tableEntry,
  type Container,
} from '../values/container.js'
import { buildMappingTree, type MappingTree } from './mapping-tree.js'

/** Where a value, or a part of it, came from. `document` and `path` index the map's tables. */
type MappingSource =
  | { type: 'documentValue'; document: number; path: number }
  | { type: 'literal' }
  | { type: 'unknown' }

type Mapping =
  | { type: 'value'; source: MappingSource }
  | { type: 'range'; ranges: readonly { start: number; end: number; source: MappingSource }[] }
  | { type: 'derived'; sources: readonly MappingSource[] }

/** A Content Source Map: which field of which document each part of a result came from. */
export interface SourceMap {
  /** Each has `_id`, `documentId` or `id`; perhaps `_type` or `type`, and `locale` or `_locale`. */
  documents: readonly object[]
  /** Paths in documents, such as `$['rows'][?(@._key=='a1')]['title']`. */
  paths: readonly string[]
  /** By path in the result, such as `$['rows'][0]['heading']`. */
  mappings: Readonly<Record<string, Mapping>>
}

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

/** A name with escapes, `["name"]`, `.name`, or a key selector such as `[?(@._key=='a1')]` or `[?(@.id==7)]`. */
const STEP =
  /\[(?:'((?:[^'\\]|\\[^])*)'|"((?:[^"\\]|\\[^])*)"|\?\(@\.([\w$]+) ?== ?(?:'((?:[^'\\]|\\[^])*)'|"((?:[^"\\]|\\[^])*)"|(-?\d+))\))\]|\.([\w$]+)/y

const PLAIN_STEP = /\[(?:'[^'\\]*'|\d+)\]/y

const ESCAPED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** Reads a source map's path. `undefined` if it is malformed or deeper than the nesting limit. */
function parseJsonPath(path: unknown): PathSegment[] | undefined {
  if (typeof path !== 'string' || path[0] !== '$') return undefined
  const segments: PathSegment[] = []
  STEP.lastIndex = 1
  while (STEP.lastIndex < path.length) {
    if (segments.length >= MAX_DEPTH) return undefined
    // Nearly every step is a plain name or an index, which need no captures.
    const start = (PLAIN_STEP.lastIndex = STEP.lastIndex)
    if (PLAIN_STEP.test(path)) {
      const end = (STEP.lastIndex = PLAIN_STEP.lastIndex)
      const isName = path[start + 1] === "'"
      segments.push(isName ? path.slice(start + 2, end - 2) : +path.slice(start + 1, end - 1))
      continue
    }
    const step = STEP.exec(path)
    if (!step) return undefined
    const [, name, doubleQuoted, keyName, key, doubleQuotedKey, numericKey, dotted] = step
    if (!keyName) segments.push(unescape(name ?? doubleQuoted ?? dotted!))
    else segments.push({ [keyName]: numericKey ? +numericKey : unescape(key ?? doubleQuotedKey!) })
  }
  return segments
}

function unescape(text: string): string {
  if (!text.includes('\\')) return text
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, hex?: string, character = '') =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPED[character] ?? character),
  )
}
