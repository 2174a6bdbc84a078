export { sanity, type SanityOptions, type SanityView } from './sanity.js'
