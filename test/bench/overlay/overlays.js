// The module that each page loads. `start()` is what is measured; loading the bundle is not.

import { releasedPackages } from '../../harness/released.js'

const peer = (name) => `./bench/overlay/peers/${name}.js`

export const NO_OVERLAY = { name: 'No overlay', script: 'window.start = () => {}' }

export const INKPATH = {
  name: 'Inkpath',
  script: `
    import { createVisualEditing } from '@inkpath/overlay'
    window.start = (options) => void (window.controller = createVisualEditing(options))`,
}

/** A listener for `editables` makes it read every mark at the start, as a connected studio does. */
export const INKPATH_READING_ALL = {
  name: 'Inkpath, reading all',
  script: `
    import { createVisualEditing } from '@inkpath/overlay'
    window.start = () => void createVisualEditing().on('editables', () => {})`,
}

export const RELEASE_READING_ALL = {
  ...INKPATH_READING_ALL,
  name: 'The last release',
  alias: releasedPackages(),
}

export const PEERS = [
  { name: '@sanity/visual-editing', script: `import '${peer('sanity')}'`, maxRounds: 3 },
  { name: '@datocms/content-link', script: `import '${peer('datocms')}'`, maxRounds: 1 },
]
