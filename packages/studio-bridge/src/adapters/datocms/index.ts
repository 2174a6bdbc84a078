export { datocms, type DatocmsOptions } from './datocms.js'
