import type { Needs } from './parts.js'

/** Gives the listener for the keys that work anywhere. `browse` moves the focus to the fields. */
export function takeKeys(
  { state, actions, view, say }: Needs<'state' | 'actions' | 'view' | 'say'>,
  browse: () => void,
) {
  function toggle() {
    state.setEnabled(!state.enabled)
    view.announce(say(state.enabled ? 'enabled' : 'disabled'))
    if (state.enabled) view.flash()
  }

  function escape(event: KeyboardEvent) {
    const meantForUs = view.hasFocus()
    const inOwnUi = view.root.activeElement
    const dismissed = state.dismiss()
    if (!dismissed) {
      actions.blur()
      state.setHovered()
    }
    // Otherwise the same key would also close the site's dialog.
    if (meantForUs || dismissed) event.preventDefault()
    if (inOwnUi || dismissed) event.stopPropagation()
  }

  return (event: KeyboardEvent) => {
    const { key, code, ctrlKey, metaKey, altKey } = event
    if (event.isComposing || state.suspensions.size) return
    if ((ctrlKey || metaKey) && !altKey && (key === '\\' || code === 'Backslash')) {
      event.preventDefault()
      toggle()
    } else if (key === 'Escape') escape(event)
    else if (key === 'F2' && state.enabled && !view.root.activeElement) browse()
  }
}

/**
 * While Alt is held, the pointer is the site's. A release in another window is never heard, so
 * the pointer's events are asked too. Gives the listener for those that others already hear.
 */
export function trackBypass({ state, life, view }: Needs<'state' | 'life' | 'view'>) {
  function setBypassed(held: boolean) {
    // Alt also types characters, so it is left alone while the overlay's own UI has the focus.
    if (held === state.bypassed || (held && view.hasFocus())) return
    state.bypassed = held
    state.emit('change')
  }

  function followAlt(event: KeyboardEvent | PointerEvent) {
    // An event that waited for the UI to load has no `currentTarget`, and Alt may be up by now.
    if (event.currentTarget) setBypassed(event.altKey)
  }

  for (const type of ['keyup', 'pointerdown'] as const) life.listen(type, followAlt)
  life.listen('blur', (event) => event.target === window && setBypassed(false))
  return followAlt
}
