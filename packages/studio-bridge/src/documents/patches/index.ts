export { applyPatches } from './apply-patches.js'
export * from './builders.js'
export type { MutationLike, PatchLike } from './read-patches.js'
export { valueAt } from './value-at.js'
