import type { FieldNode, Json } from '../edit-info.js'
import type { PathSegment } from '../paths/path.js'
import type { DocumentAddress } from './place.js'

/** `console` will do. */
export interface Logger {
  log?(...values: unknown[]): void
  warn?(...values: unknown[]): void
  table?(rows: unknown): void
  groupCollapsed?(label: string): void
  groupEnd?(): void
}

/** A string that could be marked. */
export interface FilterInput {
  /** Where it is in the response: names and indexes. */
  path: (string | number)[]
  /** Where it is in its document, with array items by key where they have one. */
  sourcePath: PathSegment[]
  /** The string, without any mark. */
  value: string
}

export interface FilterContext extends FilterInput {
  document: DocumentAddress
  /** What would be decided without the callback: for this string, or for the one given. */
  filterDefault(input?: Partial<FilterInput>): boolean
}

export interface FilterOptions {
  /** Has the last word on each string whose source is known. `undefined` leaves the default. */
  encodeSourceMapAtPath?(context: FilterContext): boolean | undefined
  /** Patterns of paths to mark although the default filter would not, such as `seo.title`. */
  include?: readonly string[]
  /** Patterns of paths to leave plain with all beneath them, such as `**.sku` or `rows[].size`. */
  skip?: readonly string[]
  /** Is told what was marked, and what was not and why. */
  logger?: Logger
}

export interface KeyOptions {
  /**
   * The property by which array items are addressed; of several, the first that an item has.
   * @default '_key'
   */
  keyName?: string | readonly string[]
}

export interface EncodeOptions extends FilterOptions, KeyOptions {
  /** Names the CMS in each mark, such as `cms.example`. */
  origin: string
  /** A link to the field in the studio. Each of its characters adds 12 bytes to each string. */
  href?(node: FieldNode): string | undefined
  /**
   * What each mark holds as `data`. Keep `id` and `path` in it for the overlay to find the field.
   * @default (node) => node
   */
  data?(node: FieldNode): Json | undefined
}
