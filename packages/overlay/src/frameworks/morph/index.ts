export { morphPage } from './morph-page.js'
