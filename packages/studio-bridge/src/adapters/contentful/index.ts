export { contentful, type ContentfulAdapter, type ContentfulOptions } from './contentful.js'
export type { ContentfulSubscription } from './subscriptions.js'
