// The entry of the single-file build, which is `window.Inkpath` in a page.
import { createVisualEditing, enableVisualEditing } from '@inkpath/overlay'

export { createVisualEditing, enableVisualEditing }

// Settings are attributes of the tag, so that a page whose CSP forbids inline scripts needs none.
const settings = document.currentScript?.dataset
if (settings && !('manual' in settings)) {
  enableVisualEditing({
    allowedOrigins: settings.allowedOrigins?.split(/[\s,]+/).filter(Boolean),
    enabled: settings.enabled !== 'false',
    editor: settings.editor,
    stripMarks: 'stripMarks' in settings,
  })
}
