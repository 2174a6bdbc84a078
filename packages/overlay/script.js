// The entry of the single-file build, which is `window.Inkpath` in a page.
import { createVisualEditing, enableVisualEditing } from '@inkpath/overlay'
import { morphPage } from '@inkpath/overlay/morph'
import { restSource } from '@inkpath/studio-bridge'

export { createVisualEditing, enableVisualEditing, morphPage, restSource }

// Settings are attributes of the tag, so that a page whose CSP forbids inline scripts needs none.
const settings = document.currentScript?.dataset
if (settings && !('manual' in settings)) {
  const url = (ref) =>
    settings.documents.replace(/{(id|type|locale)}/g, (_, name) =>
      encodeURIComponent(ref[name] ?? ''),
    )
  enableVisualEditing({
    allowedOrigins: settings.allowedOrigins?.split(/[\s,]+/).filter(Boolean),
    enabled: settings.enabled !== 'false',
    editor: settings.editor,
    documents: settings.documents ? restSource({ url }) : undefined,
    refresh: settings.refresh === 'morph' ? morphPage : undefined,
    stripMarks: 'stripMarks' in settings,
  })
}
