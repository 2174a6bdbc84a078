export { resolveField, type ResolvedField } from './resolve-field.js'
