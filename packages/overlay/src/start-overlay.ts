import type { FieldNode } from '@inkpath/stega-encoder'
import { attempt, onAbort } from '@inkpath/stega-encoder/internal'
import { connectPage } from '@inkpath/studio-bridge/preview/internal'
import type { VisualEditingController } from './controller.js'
import { aimFocus } from './focus.js'
import { followStudio } from './follow-studio.js'
import { createActions } from './input/actions.js'
import { takeClicks } from './input/clicks.js'
import { roughSight } from './input/hit-test.js'
import { wakeUi } from './input/wake-ui.js'
import { lifetimeOf, type Lifetime } from './lifetime.js'
import type { VisualEditingOptions } from './options.js'
import type { Field } from './page/field.js'
import { createPageIndex } from './page/page-index.js'
import type { OverlayPlugin } from './plugins/plugin.js'
import type { LoadedUi } from './start-ui.js'
import { OverlayState } from './state.js'

// The overlay starts small: the page's index, the state, clicks and the studio's messages. Drawing
// loads on the first sign of an editor (`start-ui.ts`), and editing once a studio allows it. These
// two files alone know all the parts; each part is given the few that it needs.

declare const process: { env: { NODE_ENV?: string } }

function warnOfLeaks({ signal, load }: Lifetime, { adapter }: VisualEditingOptions) {
  // Bundlers replace this very expression, and drop the import from a production build.
  if (process.env.NODE_ENV !== 'production') {
    const loading = load(import('./page/leaked-marks.js'))
    void loading.then((module) => module?.watchForLeaks(signal, adapter?.markup))
  }
}

/** Lets go of what has left the page, and tells of what has come. */
function indexPage(state: OverlayState, options: VisualEditingOptions, signal: AbortSignal) {
  let announced = -1
  let frame = 0

  function onChange(rendered: ReadonlySet<string>) {
    const isGone = (field?: Field) => field && !page.isOnPage(field)
    if (rendered.size) state.emit('render', rendered)
    state.emit('change')
    if (page.scanning || announced === page.version) return
    announced = page.version
    if (isGone(state.hovered)) state.setHovered()
    if (isGone(state.focused)) state.setFocused(undefined, state.focusedNode)
    for (const slot of state.slots) if (isGone(slot.field)) slot.remove()
    frame ||= requestAnimationFrame(() => {
      frame = 0
      state.emit('editables')
    })
  }

  const markup = options.adapter?.markup ?? {}
  const page = createPageIndex({ markup, hideMarks: Boolean(options.stripMarks), signal, onChange })
  onAbort(signal, () => cancelAnimationFrame(frame))
  return page
}

export function startOverlay(options: VisualEditingOptions) {
  // A page with `documents` that names no studio edits them itself, whoever opened its tab.
  const ignoreOpener = Boolean(options.documents) && !options.allowedOrigins && !options.adapter
  // First, because it throws on bad options, and nothing must be left behind then.
  const connection = connectPage(options, { ignoreOpener })
  const life = lifetimeOf(connection.signal)
  const state = new OverlayState(options.enabled ?? true, life.signal)
  const page = indexPage(state, options, life.signal)
  const sight = roughSight(page)
  const actions = createActions({ state, page, sight, connection }, options)
  const press = takeClicks({ state, page, life, sight, actions }, withUi)
  const pluginLists = new Set<readonly OverlayPlugin[]>()
  const added = new Set<{ sources: unknown }>()
  let ui: LoadedUi | undefined
  let loading: Promise<unknown> | undefined

  /** Loads the UI, then runs `use`, unless the code fails to load or the overlay is destroyed. */
  function withUi(use?: (loaded: LoadedUi) => void) {
    const run = () => ui && !life.signal.aborted && use?.(ui)
    if (ui) return void run()
    loading ??= life.load(import('./start-ui.js')).then((module) => {
      ui = module?.startUi({ state, page, life, sight, actions, press }, controller, options, added)
    })
    void loading.then(run)
  }

  function listed<Item>(list: () => Item[]) {
    if (life.signal.aborted) return []
    page.discoverAll()
    // Some fields are found only by code that loads with the UI.
    withUi()
    return list()
  }

  /** Adds to a set, until the returned function is called. */
  function register<Item>(set: Set<Item>, item: Item, onChange: () => void) {
    set.add(item)
    onChange()
    return () => void (set.delete(item) && onChange())
  }

  const controller: VisualEditingController = {
    connection,
    get enabled() {
      return state.enabled
    },
    get hovered() {
      return state.hovered
    },
    get focused() {
      return state.focused
    },
    get editables() {
      return listed(page.list)
    },
    get documents() {
      return listed(page.documents)
    },
    on(type, listener) {
      // With the UI's reading in place first, the page is walked once.
      if (type === 'editables') withUi(page.readAll)
      return state.on(type, listener)
    },
    setEnabled: (enabled) => state.setEnabled(enabled),
    focus(target, { scroll = true } = {}) {
      if (!target) return state.setFocused()
      if ('element' in target) state.setFocused(target as Field)
      else {
        page.discoverAll()
        aimFocus(state, page, sight.obscurityOf, target)
      }
      withUi(({ showFocus }) => showFocus(target as Field | FieldNode, scroll))
    },
    flash: (which) => withUi(({ flash }) => flash(which)),
    createSlot(editable, slotOptions) {
      const slot = state.addSlot(editable as Field, slotOptions)
      withUi(({ mountSlot }) => mountSlot(slot))
      // React may ask for a slot a moment after its editable has gone.
      queueMicrotask(() => page.isOnPage(slot.field) || slot.remove())
      return { element: slot.element, remove: slot.remove }
    },
    addMenuItems: (provide) => register(state.menuProviders, provide, () => state.emit('change')),
    addSources: (sources) => register(added, { sources }, () => withUi((ui) => ui.updateSources())),
    loadStore: async () => (await import('./page-store.js')).previewStore(connection),
    destroy() {
      state.setHovered()
      state.setFocused()
      state.emit('destroy')
      for (const slot of state.slots) slot.remove()
      connection.destroy()
    },
  }

  state.on('focus', (field) => field && withUi())
  wakeUi({ state, page, life, sight }, withUi)
  if (options.documents) withUi()
  followStudio(state, controller, withUi)
  // With no bundler there is no `process`, and no telling whether this is development.
  attempt(() => warnOfLeaks(life, options))

  const showPlugins = () => withUi(({ setPlugins }) => setPlugins([...pluginLists]))
  return {
    controller,
    addPlugins: (plugins: readonly OverlayPlugin[]) =>
      register(pluginLists, [plugins].flat(), showPlugins),
  }
}
