export { coversUpdate, rendersLive } from './coverage.js'
export type * from './live-query.js'
export { watchQuery } from './watch-query.js'
