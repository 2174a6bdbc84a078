export {
  usePreviewFrame,
  type PreviewFrame,
  type PreviewFrameOptions,
} from './use-preview-frame.js'
export { useSharedState } from './shared-state.js'
