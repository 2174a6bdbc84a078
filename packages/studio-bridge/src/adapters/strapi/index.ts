export { strapi, type StrapiOptions } from './strapi.js'
