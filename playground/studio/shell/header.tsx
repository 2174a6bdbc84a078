import { useEffect, type ReactNode } from 'react'
import { store, useStoreState } from '../data/store.js'
import { IconButton } from '../icon-button.js'
import { Icon } from '../icon.js'

const savingLabels = {
  saved: 'Saved',
  unsaved: 'Editing…',
  saving: 'Saving…',
  offline: 'Offline, will retry',
  refused: 'Edit refused',
}

/** The store's history takes the place of each input's own, so it covers the preview's edits too. */
function onUndoKey(event: KeyboardEvent) {
  if (!(event.metaKey || event.ctrlKey) || event.key.toLowerCase() !== 'z') return
  if (event.target instanceof Element && event.target.closest('.address')) return
  event.preventDefault()
  if (event.shiftKey) store.redo()
  else store.undo()
}

export function Header({ children }: { children: ReactNode }) {
  const { error, canUndo, canRedo, refused, refusedInPreview, ...state } = useStoreState()
  const isRefused = refused.length > 0 || refusedInPreview
  const saving = state.saving === 'saved' && isRefused ? 'refused' : state.saving

  useEffect(() => {
    addEventListener('keydown', onUndoKey)
    return () => removeEventListener('keydown', onUndoKey)
  }, [])

  return (
    <header className="header">
      <h1>
        <Icon name="logo" />
        <span>
          Inkpath <small>playground</small>
        </span>
      </h1>
      <span className={`status ${saving}`} role="status" aria-label="Saving" title={error}>
        {savingLabels[saving]}
      </span>
      <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={() => store.undo()} />
      <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={() => store.redo()} />
      {children}
    </header>
  )
}
