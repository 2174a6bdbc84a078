import {
  documentRules,
  encodeDocument,
  planDocument,
  resolveDocument,
  type DocumentOptions,
  type EncodeDocumentOptions,
} from './document/encode-document.js'
import { checkOptions, encodeRules, optional } from './encoding/check-options.js'
import { createFieldResolver, type FieldResolver } from './encoding/field-resolver.js'
import type { Plan } from './encoding/mark-response.js'
import type { EncodeOptions } from './encoding/options.js'
import { reportUnmarked } from './encoding/report.js'
import { attempt } from './internal/errors.js'
import { encodeSourceMap, planSourceMap, resolveSourceMap } from './source-map/encode-source-map.js'
import type { SourceMap } from './source-map/source-map.js'
import { listValues } from './sources/list-values.js'
import { writeTable, type Sources } from './sources/table.js'

export interface EncoderOptions extends EncodeOptions, Pick<DocumentOptions, 'documentAt'> {
  /**
   * Whether to mark at all. While it is off, values come back as they are and nothing resolves.
   * @default process.env.VERCEL_ENV === 'preview'
   */
  encodeSourceMaps?: boolean
}

type MaybeSourceMap = SourceMap | null | undefined

/** The functions of the same names. Options given to a call win over the encoder's. */
export interface Encoder {
  /** Whether it marks; if not, there is no need to ask the API for a source map. */
  readonly enabled: boolean
  encodeDocument<Value>(value: Value, options?: Partial<EncodeDocumentOptions<Value>>): Value
  encodeSourceMap<Result>(
    result: Result,
    sourceMap: MaybeSourceMap,
    options?: Partial<EncodeOptions>,
  ): Result
  resolveDocument<Value>(
    value: Value,
    options?: Partial<EncodeDocumentOptions<Value>>,
  ): FieldResolver
  resolveSourceMap(
    result: unknown,
    sourceMap: MaybeSourceMap,
    options?: Partial<EncodeOptions>,
  ): FieldResolver
  /** The value as it is, and its sources in place of marks. While it is off, there are none. */
  extractDocument<Value>(
    value: Value,
    options?: Partial<EncodeDocumentOptions<Value>>,
  ): { content: Value; sources: Sources | undefined }
  extractSourceMap<Result>(
    result: Result,
    sourceMap: MaybeSourceMap,
    options?: Partial<EncodeOptions>,
  ): { content: Result; sources: Sources | undefined }
}

function extract<Content>(content: Content, plan: Plan | undefined, options: EncodeOptions) {
  return { content, sources: plan && writeTable(listValues(content, plan, options)) }
}

/** An encoder that is configured once, for an API client to keep. */
export function createEncoder(options: EncoderOptions): Encoder {
  checkOptions('createEncoder', options, {
    ...encodeRules(),
    documentAt: documentRules().documentAt!,
    encodeSourceMaps: ['true or false', optional((value) => typeof value === 'boolean')],
  })
  const { encodeSourceMaps: enabled = isVercelPreview(), documentAt, ...shared } = options
  if (!enabled) {
    const nothing = () => createFieldResolver(undefined, undefined)
    const cause =
      options.encodeSourceMaps === false
        ? '`encodeSourceMaps` is false'
        : 'VERCEL_ENV is not "preview"'
    let told = false
    const tell = ({ logger }: Partial<EncodeOptions> = {}) => {
      if (told || !logger) return
      told = true
      reportUnmarked(
        logger,
        `the encoder is off, because ${cause}. To turn it on, pass \`encodeSourceMaps: true\` to createEncoder`,
      )
    }
    tell(shared)
    return {
      enabled,
      encodeDocument: (value, own) => {
        tell(own)
        return value
      },
      encodeSourceMap: (result, _map, own) => {
        tell(own)
        return result
      },
      resolveDocument: nothing,
      resolveSourceMap: nothing,
      extractDocument: (content) => ({ content, sources: undefined }),
      extractSourceMap: (content) => ({ content, sources: undefined }),
    }
  }
  return {
    enabled,
    encodeDocument: (value, own) => encodeDocument(value, { ...shared, documentAt, ...own }),
    encodeSourceMap: (result, map, own) => encodeSourceMap(result, map, { ...shared, ...own }),
    resolveDocument: (value, own) => resolveDocument(value, { ...shared, documentAt, ...own }),
    resolveSourceMap: (result, map, own) => resolveSourceMap(result, map, { ...shared, ...own }),
    extractDocument(value, own) {
      const all = { ...shared, documentAt, ...own }
      return extract(value, planDocument('extractDocument', value, all), all)
    },
    extractSourceMap(result, map, own) {
      const all = { ...shared, ...own }
      checkOptions('extractSourceMap', all, encodeRules())
      return extract(result, planSourceMap(map, all), all)
    },
  }
}

declare const process: { env: Record<string, string | undefined> }

/** Spelled out, so that a bundler can replace it. Some runtimes have no `process`. */
const isVercelPreview = () => attempt(() => process.env.VERCEL_ENV === 'preview') ?? false
