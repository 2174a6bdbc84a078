import { enableVisualEditing } from '@sanity/visual-editing'

window.start = () => void enableVisualEditing()
