// What the overlay and the framework bindings need of the bridge. No part of the public API.
export { displaces, findChanges, leadsTo } from './page-state/find-changes.js'
export type { TypedValue } from './page-state/field-values.js'
export { pageStateOf, type PageState } from './page-state/page-state.js'
export { differingWords } from './documents/text/merge-text.js'
export { pageLinkOf } from './preview/refresh-queue.js'
export { lettersOf, looksAlike } from './page-state/compare-text.js'
export { selectorOf } from './preview/selector-of.js'
export { tabStorage } from './preview/tab-storage.js'
