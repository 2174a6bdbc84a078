export {
  encodeSanityResult,
  resolveSanityResult,
  type SanityOptions,
} from './encode-sanity-result.js'
