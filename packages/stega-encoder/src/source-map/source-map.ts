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
