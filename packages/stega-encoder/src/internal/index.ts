// What all four packages need. It lives in the lowest, and is no part of the public API.
export { fromDottedPath } from '../paths/path.js'
export { isRecord } from '../values/container.js'
export { isEqual, keepUnchanged, KEY_NAMES } from '../values/keep-unchanged.js'
export * from './addresses.js'
export * from './errors.js'
export * from './listeners.js'
