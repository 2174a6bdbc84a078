export { createEncoder, type Encoder, type EncoderOptions } from './create-encoder.js'
export {
  encodeDocument,
  resolveDocument,
  type EncodeDocumentOptions,
} from './document/encode-document.js'
export { editAttributes, type EditAttributes } from './edit-attributes.js'
export type { EditInfo, FieldNode, Json } from './edit-info.js'
export type { FieldResolver } from './encoding/field-resolver.js'
export type { EncodeOptions, FilterContext } from './encoding/options.js'
export { filterDefault } from './filter/filter-default.js'
export { stegaClean, stegaReveal, stegaSplit } from './marks/clean.js'
export { stegaDecode, stegaDecodeAll } from './marks/decode.js'
export { stegaEncode } from './marks/encode.js'
export { findMarks, type Mark } from './marks/find-marks.js'
export { nodeOf } from './node-of.js'
export { formatPath } from './paths/format-path.js'
export { parsePath } from './paths/parse-path.js'
export type { PathSegment } from './paths/path-segment.js'
export { applySourceDocuments, type DocumentChange } from './source-map/apply-source-documents.js'
export { createLiveEncoder } from './source-map/create-live-encoder.js'
export { encodeSourceMap, resolveSourceMap } from './source-map/encode-source-map.js'
export type { SourceMap } from './source-map/source-map.js'
