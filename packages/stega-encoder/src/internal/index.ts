// What all four packages need. It lives in the lowest, and is no part of the public API.
export { fromDottedPath } from '../paths/path.js'
export { readSources } from '../sources/read-sources.js'
export type { SourcedValue } from '../sources/table.js'
export { isEqual, keepUnchanged, KEY_NAMES } from '../values/keep-unchanged.js'
export * from './addresses.js'
export * from './errors.js'
export * from './listeners.js'
export * from './site-code.js'
