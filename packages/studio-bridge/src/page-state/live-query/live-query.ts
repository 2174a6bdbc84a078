import type { Json, SourceMap } from '@inkpath/stega-encoder'
import type { Markup } from '../../protocol/adapter.js'
import type { Perspective } from '../../protocol/messages.js'

/** A query's result and its source map. */
export interface QueryData<Data = unknown> {
  data: Data
  sourceMap?: SourceMap | null
}

export interface LiveResult<Data = unknown> extends QueryData<Data> {
  /** Which version `data` shows, once the studio has said so. */
  perspective?: Perspective
  /** Why the query last failed. `data` is then the last good result. */
  error?: string
}

export interface LiveQueryOptions<Data = unknown> {
  /** In whatever language the studio runs. */
  query: string
  params?: Record<string, Json | undefined>
  /** What the server loaded, with its marks. */
  initial: QueryData<Data>
  /**
   * Marks a result, which the studio sends plain.
   * @default marks it as `initial` is marked
   */
  encode?: (data: Data, sourceMap: SourceMap | null | undefined) => Data
  /** The adapter's `markup`, if `initial` has a vendor's marks. */
  markup?: Markup
}

export interface LiveQuery<Data = unknown> {
  /** The server loaded the same query again. It shows unless the studio is answering. */
  setInitial(initial: QueryData<Data>): void
  stop(): void
}
