// What a page leaves for the one after a reload. It loads on demand, as one chunk.
export { restoreView, saveViewOnLeaving } from './page-view.js'
export { noteRefresh, reloadUndidRefresh } from './perspective-note.js'
