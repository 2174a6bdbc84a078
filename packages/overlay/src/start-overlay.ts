import { connectPreview } from '@inkpath/studio-bridge'
import { takeClicks } from './input/clicks.js'
import { trackHover } from './input/hover.js'
import { takeKeys } from './input/keys.js'
import { loadChunk } from './load-chunk.js'
import type { VisualEditingOptions } from './options.js'
import type { Overlay, OverlayEvents } from './overlay.js'
import type { Field } from './page/field.js'
import { createPageIndex } from './page/page-index.js'
import { createHighlights } from './ui/highlights.js'
import { createLayer } from './ui/layer.js'
import { say } from './words.js'

/** Builds the overlay's state and parts, and sets them going. */
export function startOverlay(options: VisualEditingOptions): { overlay: Overlay; stop(): void } {
  // First, because it throws on bad options, and nothing must be left behind then.
  const connection = connectPreview(options)
  const life = new AbortController()
  const { signal } = life
  // The browser reports a listener that throws, and goes on to the next.
  const events = new EventTarget()
  const layer = createLayer(say(options.words, 'region'), options.zIndex)
  let extras: ReturnType<Overlay['loadExtras']> | undefined
  let announced = -1
  let frame = 0

  function emit<Type extends keyof OverlayEvents>(type: Type, value?: OverlayEvents[Type]) {
    events.dispatchEvent(new CustomEvent(type, { detail: value }))
  }

  function change<Key extends 'enabled' | 'hovered' | 'focused'>(
    key: Key,
    value: Overlay[Key],
    type: keyof OverlayEvents,
  ) {
    if (overlay[key] === value || signal.aborted) return
    overlay[key] = value
    overlay.highlights.redraw()
    emit(type, value)
  }

  /** Lets go of what has left the page, and tells of what has come. */
  function onPageChange(rendered: ReadonlySet<string>) {
    const isGone = (field?: Field) => field && !page.isOnPage(field)
    if (!layer.host.isConnected) layer.mount()
    if (rendered.size) emit('render', rendered)
    overlay.highlights.redraw()
    if (page.scanning || announced === page.version) return
    if (isGone(overlay.hovered)) overlay.setHovered(undefined)
    if (isGone(overlay.focused)) overlay.setFocused(undefined, overlay.focusedNode)
    if (isGone(overlay.menu?.field)) overlay.menu!.close()
    for (const slot of overlay.slots) if (isGone(slot.field)) slot.remove()
    announced = page.version
    frame ||= requestAnimationFrame(() => {
      frame = 0
      emit('editables')
    })
  }

  const page = createPageIndex({
    markup: options.adapter?.markup ?? {},
    hideMarks: Boolean(options.stripMarks),
    ownRoot: layer.root,
    signal,
    onChange: onPageChange,
  })

  const parts: Omit<Overlay, 'highlights'> = {
    options,
    connection,
    signal,
    page,
    layer,
    enabled: options.enabled ?? true,
    outlined: [],
    flashing: [],
    bypassed: false,
    suspensions: new Set(),
    slots: new Set(),
    menuProviders: new Set(),
    followers: new Map(),

    loadExtras: () =>
      (extras ??= loadChunk(import('./extras.js'), signal).then((module) => {
        overlay.extras = module
        if (options.cleanCopy !== false) module?.cleanCopies(signal)
        overlay.highlights.redraw()
        return module
      })).then((module) => (signal.aborted ? undefined : module)),
    on(type, listener) {
      const handle = (event: Event) => listener((event as CustomEvent).detail ?? undefined)
      events.addEventListener(type, handle)
      return () => events.removeEventListener(type, handle)
    },
    listen: (type, listener) => addEventListener(type, listener, { capture: true, signal }),
    setEnabled(enabled) {
      if (!enabled) {
        overlay.menu?.close()
        for (const slot of overlay.slots) if (slot.exclusive) slot.remove()
        overlay.setHovered(undefined)
        overlay.setFocused(undefined)
      }
      change('enabled', enabled, 'enabled')
    },
    setHovered: (field) => change('hovered', field, 'hover'),
    setFocused(field, node = field?.node) {
      overlay.focusedNode = node
      change('focused', field, 'focus')
    },
  }
  const overlay = parts as Overlay
  overlay.highlights = createHighlights(overlay)

  takeKeys(overlay)
  trackHover(overlay)
  takeClicks(overlay)
  // The overlay may be inside the dialog that closes.
  for (const type of ['close', 'toggle'] as const) overlay.listen(type, () => layer.mount())
  document.addEventListener('selectionchange', () => void overlay.loadExtras(), { signal })
  layer.mount()

  function stop() {
    overlay.setHovered(undefined)
    overlay.setFocused(undefined)
    emit('destroy')
    overlay.menu?.close()
    life.abort()
    for (const slot of overlay.slots) slot.remove()
    cancelAnimationFrame(frame)
    connection.destroy()
    layer.host.remove()
  }

  return { overlay, stop }
}
