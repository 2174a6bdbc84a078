export { previewStore } from './preview-store.js'
