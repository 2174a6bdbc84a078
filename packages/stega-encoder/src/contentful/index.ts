export {
  encodeContentfulResponse,
  resolveContentfulResponse,
  type ContentfulOptions,
} from './encode-contentful-response.js'
