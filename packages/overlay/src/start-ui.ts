import { attempt } from '@inkpath/stega-encoder/internal'
import type { VisualEditingController } from './controller.js'
import type { Editing } from './editing/start-editing.js'
import { browseFields } from './input/browse-fields.js'
import { cleanCopies } from './input/clean-copy.js'
import { reachIntoEmbeds } from './input/embeds.js'
import { exactSight } from './input/exact-sight.js'
import { holdHover } from './input/hold-hover.js'
import { trackHover } from './input/hover.js'
import { takeKeys, trackBypass } from './input/keys.js'
import { takeLabelClicks } from './input/label-clicks.js'
import { keepOwnEvents } from './input/own-events.js'
import type { InputParts } from './input/parts.js'
import { takePresses } from './input/presses.js'
import { finishPresses } from './input/withheld-presses.js'
import type { VisualEditingOptions } from './options.js'
import type { PluginHost } from './plugins/plugin-host.js'
import type { OverlayPlugin } from './plugins/plugin.js'
import { readClosely } from './read-closely.js'
import { reportPage } from './report-page.js'
import { awaitSources } from './sources/await-sources.js'
import type { MountedSlot } from './state.js'
import { createView } from './ui/create-view.js'
import { titlesOf } from './ui/label.js'
import { createLayer } from './ui/layer.js'
import { sayWith, type Words } from './words.js'

export type LoadedUi = ReturnType<typeof startUi>

/** Adds to a running overlay all that it draws, and the input that only then makes sense. */
export function startUi(
  core: Omit<InputParts, 'view' | 'say'>,
  controller: VisualEditingController,
  options: VisualEditingOptions,
  added: ReadonlySet<{ sources: unknown }>,
) {
  const { state, page, life, sight, actions } = core
  const { connection } = controller
  const say = sayWith(options)
  let editing: Editing | undefined
  let sources: ReturnType<typeof awaitSources> | undefined
  let plugins: Promise<PluginHost | undefined> | undefined

  Object.assign(sight, exactSight(page))
  const markup = options.adapter?.markup ?? {}
  const empties = readClosely(core, {
    markup,
    addMatches: (element, found) => sources?.running?.amend(element, found) ?? found,
    inStudio: connection.status.state !== 'standalone',
    draftOf: (node) => editing?.draftOf(node),
    richTextOf: (node) => editing?.richTextOf(node),
  })
  const view = createView(
    {
      state,
      page,
      life,
      sight,
      say,
      layer: createLayer(say('region'), options.zIndex),
      scene: { outlined: [], flashing: [], followers: new Map() },
      titlesOf(node) {
        const title = attempt(() => options.adapter?.titleOf?.(node), reportError)
        return title ? [title] : titlesOf(connection, node, () => editing?.draftOf(node))
      },
      empties,
    },
    connection,
  )

  state.menuProviders.add(({ node }) =>
    ((node && options.adapter?.menuOf?.(node)) ?? []).map((item) => ({
      ...item,
      title: options.words?.[item.word as keyof Words] ?? item.title,
    })),
  )

  const input = { ...core, view, say }
  const browsing = browseFields(input)
  const followAlt = trackBypass(input)
  const onKey = takeKeys(input, browsing.start)
  const onMove = trackHover(input)
  connection.on('focus', ({ keyboard }) => keyboard && state.enabled && browsing.enter())
  takePresses(input)
  finishPresses(input)
  takeLabelClicks(input)
  keepOwnEvents(input)
  holdHover(input)
  // Last, because it repeats in each frame the listeners that there are by now.
  reachIntoEmbeds(input)
  if (options.cleanCopy !== false) cleanCopies(life.signal)

  // Editing and plugins load from here, so that a bundler leaves in this chunk what they share with it.
  function startEditing() {
    if (actions.edit) return
    const host = { controller, options, state, page, view, suspend: browsing.suspend }
    const started = life
      .load(import('./editing/start-editing.js'))
      .then((module) => (editing = module?.startEditing(host)))
    actions.edit = (field, point) => {
      if (sources?.running?.askBeforeEditing(field)) return
      void started.then(() => editing?.edit(field, point))
    }
  }

  sources = awaitSources(input, connection, { markup, added })
  reportPage(core, connection, startEditing)
  if (options.documents && connection.status.state === 'standalone') {
    const matching = () => sources.running
    const loading = life.load(import('./no-studio/start-alone.js'))
    void loading.then((module) => module?.startAlone(controller, options, view, matching))
  }

  return {
    onKey(event: KeyboardEvent) {
      followAlt(event)
      onKey(event)
    },
    onMove(event: PointerEvent, target: Element | undefined) {
      followAlt(event)
      onMove(event, target)
    },
    updateSources: sources.update,
    flash: view.flash,
    showFocus: view.showFocus,
    mountSlot: (slot: MountedSlot) =>
      view.mountSlot(slot, slot.exclusive ? browsing.rememberFocus() : undefined),
    setPlugins(lists: (readonly OverlayPlugin[])[]) {
      plugins ??= life
        .load(import('./plugins/plugin-host.js'))
        .then((module) => module?.hostPlugins(controller))
      void plugins.then((host) => host?.setLists(lists))
    },
  }
}
