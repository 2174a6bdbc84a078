import { enableVisualEditing } from '@inkpath/overlay'

enableVisualEditing(globalThis.options)
