import { useState } from 'react'
import { cms } from '../data/cms-client.js'
import { IconButton } from '../icon-button.js'
import { Icon } from '../icon.js'
import { reportProblem } from '../shell/problem.js'
import { AddressBar } from './address-bar.js'
import type { Preview } from './use-preview.js'

const connectionLabels = {
  standalone: 'No preview',
  connecting: 'Connecting…',
  connected: 'Connected',
  disconnected: 'Disconnected',
}

interface Props {
  preview: Preview
  fullScreen: boolean
  onFullScreen(fullScreen: boolean): void
}

export function PreviewPane({ preview, fullScreen, onFullScreen }: Props) {
  const { ref, src, closeWindow, connection, status, overlayOn, perspective, setPerspective } =
    preview
  const [width, setWidth] = useState<'desktop' | 'mobile'>('desktop')

  async function openWindow() {
    const url = await cms.previewUrl(preview.path)
    if (!connection?.openWindow(url)) throw new Error('Allow pop-ups for this page.')
  }

  return (
    <section className="preview" aria-label="Site">
      <div className="toolbar">
        <button
          title="Highlight fields in the preview. Hold Alt to use the page meanwhile."
          aria-pressed={overlayOn}
          disabled={status.state !== 'connected'}
          onClick={() => connection?.setEnabled(!overlayOn)}
        >
          <Icon name="pointer" /> Edit
        </button>
        <AddressBar preview={preview} />
        <div className="segments" role="group" aria-label="Perspective">
          <button aria-pressed={perspective === 'drafts'} onClick={() => setPerspective('drafts')}>
            Draft
          </button>
          <button
            aria-pressed={perspective === 'published'}
            onClick={() => setPerspective('published')}
          >
            Published
          </button>
        </div>
        <div className="segments" role="group" aria-label="Width">
          <IconButton
            icon="desktop"
            label="Desktop width"
            aria-pressed={width === 'desktop'}
            onClick={() => setWidth('desktop')}
          />
          <IconButton
            icon="mobile"
            label="Mobile width"
            aria-pressed={width === 'mobile'}
            onClick={() => setWidth('mobile')}
          />
        </div>
        <IconButton
          icon="window"
          label="Open the preview in a window"
          onClick={() => openWindow().catch((error) => reportProblem('No window opened', error))}
        />
        <IconButton
          icon="expand"
          label="Full-screen preview"
          aria-pressed={fullScreen}
          onClick={() => onFullScreen(!fullScreen)}
        />
      </div>
      <div className={`stage ${width}`}>
        <iframe ref={ref} src={src} title="Preview" hidden={!!closeWindow} />
        {closeWindow && (
          <p className="elsewhere">
            The preview is in a window of its own.
            <button onClick={closeWindow}>Bring it back</button>
          </p>
        )}
      </div>
      {status.diagnosis && (
        <p className="problem" role="alert">
          {status.diagnosis.message}
        </p>
      )}
      <footer className="preview-footer">
        <p>
          {perspective === 'drafts'
            ? 'Click to find a field. Double-click to edit in place. Drag to reorder. Alt-click follows a link. F2 goes from the form to the page.'
            : 'This is what visitors see. Choose Draft to edit in the page.'}
        </p>
        <span className={`status ${status.state}`} role="status" aria-label="Connection">
          {connectionLabels[status.state]}
        </span>
      </footer>
    </section>
  )
}
