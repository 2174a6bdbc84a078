// What the first highlight can do without. It loads as one chunk, on the first sign of an editor.

export { visibleArea } from './geometry/visible-area.js'
export { watchMovement } from './geometry/watch-movement.js'
export { cleanCopies } from './input/clean-copy.js'
export { browseFields, onLabelKey } from './input/browse-fields.js'
export { findCovered } from './input/find-covered.js'
export { isHeadingFor } from './input/is-heading-for.js'
export { titlesOf } from './studio/titles.js'
export { flash } from './ui/flash.js'
export { openMenu } from './ui/menu.js'
