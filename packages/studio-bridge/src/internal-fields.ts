// What the overlay's UI needs to name a field and find it again. No part of the public API. It is
// apart from `internal.ts` so that esbuild does not load the store with the first hover.
export { valueAt } from './documents/patches/value-at.js'
export { resolveField } from './documents/resolve-field.js'
export { selectorOf } from './preview/selector-of.js'
