import {
  attempt,
  contain,
  createEvents,
  isEqual,
  isSameDocument,
  pathOf,
  report,
} from '@inkpath/stega-encoder/internal'
import type { DocumentStore } from '@inkpath/studio-bridge'
import { displaces, pageStateOf } from '@inkpath/studio-bridge/internal'
import type { Editable, VisualEditingController } from '../controller.js'
import { documentsOf } from './documents.js'
import type {
  ListedPlugin,
  OverlayComponentResolverContext,
  OverlayPlugin,
  PluginContext,
} from './plugin.js'

/** A binding may also lay a plugin over the hovered element, as React's overlay components are. */
export type HostedPlugin = ListedPlugin<Omit<OverlayPlugin, 'type'> & { type: Kind }>

export type Kind = OverlayPlugin['type'] | 'cover'

/** The slot of each kind of plugin, and the style of the element in it that holds them. */
const LAYOUTS = {
  hud: {
    slot: { placement: 'below' },
    style: 'display: flex; flex-wrap: wrap; align-items: flex-start; gap: 4px; padding-block: 4px',
  },
  cover: { slot: { placement: 'cover' }, style: 'display: contents' },
  exclusive: {
    slot: { placement: 'cover', exclusive: true },
    style: 'position: absolute; inset: 0; pointer-events: auto; outline: 0',
  },
} as const

interface Mount {
  element: HTMLElement
  /** Another function under the same key is another plugin. */
  mount: OverlayPlugin['mount']
  update(field: OverlayComponentResolverContext): void
  unmount(): void
}

function mountPlugin(
  { plugin, culprit }: HostedPlugin,
  element: HTMLElement,
  field: OverlayComponentResolverContext,
  { store, close }: { store: DocumentStore; close(): void },
): Mount {
  const life = new AbortController()
  const { on, emit } = createEvents<Record<'field' | 'documents', undefined>>(life.signal)
  const documents = documentsOf(store, { culprit, node: field.node })
  const context: PluginContext = {
    ...field,
    documents: { ...documents, onChange: (listener) => on('documents', listener) },
    onChange: (listener) => on('field', listener),
    closeExclusiveView: close,
  }
  const stop = store.onChange(() => emit('documents'))
  function fail(error: unknown) {
    report(culprit, error)
    element.remove()
    queueMicrotask(close)
  }
  const cleanUp: unknown = attempt(() => plugin.mount(element, context), fail)
  if (cleanUp instanceof Promise) cleanUp.catch(fail)
  return {
    element,
    mount: plugin.mount,
    update(next) {
      if (isEqual(field, (field = next))) return
      Object.assign(context, next)
      emit('field')
    },
    unmount() {
      life.abort()
      stop()
      if (typeof cleanUp === 'function') contain(culprit, cleanUp as () => void)
      element.remove()
    },
  }
}

/**
 * Opens a slot for the plugins of one kind on one editable. A plugin stays mounted there for as
 * long as `show` lists it, so it keeps its state and its focus.
 */
export function openMounts(
  controller: VisualEditingController,
  editable: Editable,
  kind: Kind,
  { onRemove, remount }: { onRemove(): void; remount(): void },
) {
  const mounts = new Map<string, Mount>()
  const holder = document.createElement('div')
  const { store, guard, on } = pageStateOf(controller.connection)
  const node = { ...editable.node! }
  let removed = false
  const { element, remove } = controller.createSlot(editable, {
    ...LAYOUTS[kind].slot,
    onRemove() {
      removed = true
      stop()
      guard.displaced.delete(node)
      for (const { unmount } of mounts.values()) unmount()
      onRemove()
    },
  })
  holder.style.cssText = LAYOUTS[kind].style
  element.append(holder)
  const close = kind === 'exclusive' ? remove : () => {}

  // Once the list has shifted, the same index is another item, even after the page has refreshed.
  const stop = on('change', (change) => {
    if (!isSameDocument(change.document, node) || !displaces(change, pathOf(node))) return
    // What is being typed stays on view, and the guard refuses it. Other plugins start afresh.
    if (kind === 'exclusive' || holder.querySelector(':read-write:focus')) guard.displaced.add(node)
    else
      queueMicrotask(() => {
        remove()
        remount()
      })
  })

  function show(plugins: HostedPlugin[], field: OverlayComponentResolverContext) {
    for (const [key, { mount, unmount }] of mounts) {
      if (plugins.some((listed) => listed.key === key && listed.plugin.mount === mount)) continue
      mounts.delete(key)
      unmount()
    }
    let previous: Element | undefined
    for (const listed of plugins) {
      let mount = mounts.get(listed.key)
      if (!mount) {
        const own = document.createElement('div')
        holder.insertBefore(own, previous ? previous.nextSibling : holder.firstChild)
        mounts.set(listed.key, (mount = mountPlugin(listed, own, field, { store, close })))
      }
      // It closed itself while it was being mounted.
      if (removed) return mount.unmount()
      mount.update(field)
      if (mount.element.parentNode) previous = mount.element
    }
  }

  return { editable, holder, show, remove }
}
