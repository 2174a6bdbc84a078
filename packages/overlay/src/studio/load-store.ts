// A module of its own, so that bundlers split the store off: the package's index is already loaded.
export { previewStore } from '@inkpath/studio-bridge'
