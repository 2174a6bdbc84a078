export * from './browsers.js'
