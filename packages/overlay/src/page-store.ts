// A module of its own: loading the bridge's index on demand would bring all that it exports.
export { previewStore } from '@inkpath/studio-bridge'
