export type * from './controller.js'
