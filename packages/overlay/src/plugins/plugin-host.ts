import type { FieldNode } from '@inkpath/stega-encoder'
import { contain, documentKey, report } from '@inkpath/stega-encoder/internal'
import { pageStateOf } from '@inkpath/studio-bridge/internal'
import type { Editable, MenuItem, VisualEditingController } from '../controller.js'
import { documentsOf } from './documents.js'
import { fieldContext } from './field-context.js'
import { openMounts, type HostedPlugin, type Kind } from './mounts.js'
import { listPlugins, type OverlayComponentResolverContext, type OverlayPlugin } from './plugin.js'

/** How long plugins wait for their document before they mount without it. */
const PATIENCE_MS = 1000

export type PluginHost = ReturnType<typeof hostPlugins>

/** Mounts plugins on the editable that is hovered, or the one whose exclusive plugin is open. */
export function hostPlugins(controller: VisualEditingController) {
  const { connection } = controller
  const { store, guard, on } = pageStateOf(connection)
  const open = new Map<Kind, ReturnType<typeof openMounts>>()
  /** The documents that plugins have waited for, and whether that wait is over. */
  const waits = new Map<string, boolean>()
  let plugins: HostedPlugin[] = []
  let choice: { key: string; editable: Editable } | undefined
  let removeMenuItems: (() => void) | undefined

  /** Plugins take their first state from the document, so they wait for it. */
  function isReady(node: FieldNode): boolean {
    if (!connection.can('snapshots') || guard.draftOf(node) !== undefined) return true
    const key = documentKey(node)
    if (waits.has(key)) return waits.get(key)!
    waits.set(key, false)
    const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))
    const end = () => waits.set(key, true) && update()
    Promise.race([store.getDocument(node).getSnapshot(), patience]).then(end, end)
    return false
  }

  /** An editable that holds only a link is no field, and gets no plugins. */
  const contextOf = (editable: Editable) =>
    editable.node && fieldContext(controller, editable, guard.draftOf(editable.node))

  function offered(kind: Kind, field: OverlayComponentResolverContext) {
    return plugins.filter(({ plugin, culprit }) => {
      if (plugin.type !== kind) return false
      const context = { ...field, documents: documentsOf(store, { culprit, node: field.node }) }
      return contain(`the guard of ${culprit}`, () => {
        const passes: unknown = !plugin.guard || plugin.guard(context)
        if (passes instanceof Promise) throw new TypeError('A guard cannot be async.')
        return passes
      })
    })
  }

  /** Gives the element that holds the plugins, if it is new. */
  function show(kind: Kind, target: Editable | undefined, chosen?: HostedPlugin) {
    const current = open.get(kind)
    if (current?.isMoving()) return
    const mayStay = kind === 'exclusive' ? chosen : !choice && controller.enabled
    const editable = mayStay && current?.isKept() ? current.editable : target
    const wanted = editable?.node && plugins.some(({ plugin }) => plugin.type === kind)
    const field = wanted && isReady(editable.node) ? contextOf(editable) : undefined
    const listed = field ? (chosen ? [chosen] : offered(kind, field)) : []
    if (!listed.length || open.get(kind)?.editable !== editable) open.get(kind)?.remove()
    if (!editable || !field || !listed.length) return
    const isNew = !open.has(kind)
    if (isNew)
      open.set(
        kind,
        openMounts(controller, editable, kind, {
          onRemove: () => onRemoved(kind),
          update,
        }),
      )
    const { show, holder } = open.get(kind)!
    show(listed, field)
    return isNew ? holder : undefined
  }

  function onRemoved(kind: Kind) {
    open.delete(kind)
    if (kind !== 'exclusive') return
    choice = undefined
    queueMicrotask(update)
  }

  function update() {
    if (connection.signal.aborted) return
    const chosen = plugins.find(
      ({ key, plugin }) => key === choice?.key && plugin.type === 'exclusive',
    )
    if (!chosen) choice = undefined
    for (const kind of ['cover', 'hud'] as const)
      show(kind, choice ? undefined : controller.hovered)
    const group = show('exclusive', choice?.editable, chosen)
    if (!group) return
    Object.assign(group, { role: 'group', ariaLabel: chosen!.title, tabIndex: -1 })
    // Unless the plugin has taken the focus itself, so that Tab leads into it.
    if (!group.matches(':focus-within')) group.focus({ preventScroll: true })
  }

  function menuItems(editable: Editable): MenuItem[] {
    const field = plugins.some(({ plugin }) => plugin.type === 'exclusive') && contextOf(editable)
    return (field ? offered('exclusive', field) : []).map(({ key, title, culprit, plugin }) => ({
      title,
      icon: plugin.icon && (() => contain(`the icon of ${culprit}`, plugin.icon!) ?? new Text()),
      run() {
        choice = { key, editable }
        update()
      },
    }))
  }

  function setPlugins(next: HostedPlugin[]) {
    plugins = next
    // Adding the items again makes the overlay ask for them again.
    removeMenuItems?.()
    removeMenuItems = next.length ? controller.addMenuItems(menuItems) : undefined
    update()
  }

  const stops = [
    controller.on('hover', update),
    controller.on('focus', update),
    controller.on('enabled', update),
    connection.on('schema', update),
    connection.onStatus(update),
    // A document that arrives tells the types of its items. Typing does not change them.
    on('change', ({ previous }) => previous || update()),
  ]

  return {
    setPlugins,
    /** One list for each caller of the overlay. A plugin that several of them name shows once. */
    setLists(lists: (readonly OverlayPlugin[])[]) {
      const byKey = new Map(lists.flatMap(listPlugins).map((listed) => [listed.key, listed]))
      setPlugins(
        [...byKey.values()].filter(({ plugin, culprit }) => {
          const remedy = 'Give it mount(element, context), or pass a React plugin to inkpath/react.'
          return typeof plugin.mount === 'function' || report(culprit, new TypeError(remedy))
        }),
      )
    },
    destroy() {
      for (const stop of stops) stop()
      setPlugins([])
    },
  }
}
