import { connectPreview } from '@inkpath/studio-bridge/preview'
import { createEvents, type OverlayEvents } from './events.js'
import { takeClicks } from './input/clicks.js'
import { wakeUi } from './input/wake-ui.js'
import { loadChunk } from './load-chunk.js'
import type { VisualEditingOptions } from './options.js'
import type { Overlay } from './overlay.js'
import type { Field } from './page/field.js'
import { createPageIndex } from './page/page-index.js'

/** Builds the overlay's state and parts, and sets them going until the connection ends. */
export function startOverlay(options: VisualEditingOptions): Overlay {
  // First, because it throws on bad options, and nothing must be left behind then.
  const connection = connectPreview(options)
  const { signal } = connection
  const { on, emit } = createEvents(signal)
  let loading: Promise<unknown> | undefined
  let announced = -1
  let frame = 0

  function change<Key extends 'enabled' | 'hovered' | 'focused'>(
    key: Key,
    value: Overlay[Key],
    type: keyof OverlayEvents,
  ) {
    if (overlay[key] === value || signal.aborted) return
    overlay[key] = value
    emit(type, value)
    emit('change')
  }

  /** Lets go of what has left the page, and tells of what has come. */
  function onPageChange(rendered: ReadonlySet<string>) {
    const isGone = (field?: Field) => field && !page.isOnPage(field)
    if (rendered.size) emit('render', rendered)
    emit('change')
    if (page.scanning || announced === page.version) return
    announced = page.version
    if (isGone(overlay.hovered)) overlay.setHovered()
    if (isGone(overlay.focused)) overlay.setFocused(undefined, overlay.focusedNode)
    for (const slot of overlay.slots) if (isGone(slot.field)) slot.remove()
    frame ||= requestAnimationFrame(() => {
      frame = 0
      emit('editables')
    })
  }

  const page = createPageIndex({
    markup: options.adapter?.markup ?? {},
    hideMarks: Boolean(options.stripMarks),
    signal,
    onChange: onPageChange,
  })

  const overlay: Overlay = {
    options,
    connection,
    signal,
    page,
    enabled: options.enabled ?? true,
    slots: new Set(),
    menuProviders: new Set(),
    withUi(use) {
      const run = () => overlay.ui && !signal.aborted && use?.(overlay.ui)
      if (overlay.ui) return void run()
      loading ??= loadChunk(import('./ui/start-ui.js'), signal).then((module) => {
        overlay.ui = module?.startUi(overlay)
      })
      void loading.then(run)
    },
    on,
    emit,
    listen: (type, listener) => addEventListener(type, listener, { capture: true, signal }),
    setEnabled(enabled) {
      if (!enabled) {
        overlay.setHovered()
        overlay.setFocused()
      }
      change('enabled', enabled, 'enabled')
    },
    setHovered: (field) => change('hovered', field, 'hover'),
    setFocused(field, node = field?.node) {
      overlay.focusedNode = node
      change('focused', field, 'focus')
      if (field) overlay.withUi()
    },
  }

  wakeUi(overlay)
  takeClicks(overlay)
  signal.addEventListener('abort', () => cancelAnimationFrame(frame))
  return overlay
}
