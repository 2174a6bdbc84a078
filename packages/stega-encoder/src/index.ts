export { createEncoder, type Encoder, type EncoderOptions } from './create-encoder.js'
export {
  encodeDocument,
  resolveDocument,
  type EncodeDocumentOptions,
} from './document/encode-document.js'
export * from './edit-attributes.js'
export * from './edit-info.js'
export type { FieldResolver } from './encoding/field-resolver.js'
export type { EncodeOptions, FilterContext } from './encoding/options.js'
export { filterDefault } from './filter/reason-to-skip.js'
export { stegaClean, stegaReveal, stegaSplit } from './marks/clean.js'
export { stegaEncode } from './marks/encode.js'
export { findMarks, stegaDecode, stegaDecodeAll, type Mark } from './marks/find-marks.js'
export { formatPath, parsePath, type PathSegment } from './paths/path.js'
export { applySourceDocuments, type DocumentChange } from './source-map/apply-source-documents.js'
export {
  createLiveEncoder,
  encodeSourceMap,
  resolveSourceMap,
} from './source-map/encode-source-map.js'
export type { SourceMap } from './source-map/source-map.js'
export { extractSources, type Extracted } from './sources/extract-sources.js'
export type { SourceDocuments } from './sources/read-sources.js'
export type { Sources } from './sources/table.js'
