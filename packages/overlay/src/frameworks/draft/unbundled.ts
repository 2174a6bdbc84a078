/**
 * What Vite's dev server must not bundle ahead, under either packaging. It serves a binding's own
 * imports file by file, so a bundle of the site's would be a second copy, with a state of its own.
 * And whenever it finds another entry to bundle, it reloads the page. Vite takes a package's whole
 * name here, and not a scope or a part of a package.
 */
export const UNBUNDLED = [
  'inkpath',
  '@inkpath/overlay',
  '@inkpath/studio-bridge',
  '@inkpath/stega-encoder',
]
