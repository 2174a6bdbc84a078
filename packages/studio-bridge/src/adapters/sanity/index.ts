export { sanity, type SanityOptions } from './sanity.js'
export type { SanityView } from './view.js'
