// An entry of its own: esbuild loads at start whatever an imported index can reach.
export { connectPreview } from './connect-preview.js'
