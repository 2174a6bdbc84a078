// The module that each page loads. `start()` is what is measured; loading the bundle is not.

const peer = (name) => `./bench/overlay/peers/${name}.js`

export const NO_OVERLAY = { name: 'No overlay', script: 'window.start = () => {}' }

export const INKPATH = {
  name: 'Inkpath',
  script: `
    import { createVisualEditing } from '@inkpath/overlay'
    window.start = (options) => void (window.controller = createVisualEditing(options))`,
}

export const PEERS = [
  { name: '@sanity/visual-editing', script: `import '${peer('sanity')}'` },
  { name: '@datocms/content-link', script: `import '${peer('datocms')}'` },
]
