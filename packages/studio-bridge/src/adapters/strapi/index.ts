export { cleanStrapiResponse, type CleanStrapiOptions } from './clean-strapi-response.js'
export { fetchStrapi, type FetchStrapiOptions } from './fetch-strapi.js'
export { strapi, type StrapiOptions } from './strapi.js'
