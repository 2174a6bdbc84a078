import type { FieldNode } from '@inkpath/stega-encoder'
import {
  attempt,
  contain,
  createEvents,
  fieldKey,
  isEqual,
  isSameDocument,
  pathOf,
  report,
} from '@inkpath/stega-encoder/internal'
import type { DocumentStore } from '@inkpath/studio-bridge'
import { displaces, pageStateOf } from '@inkpath/studio-bridge/internal'
import type { Editable, VisualEditingController } from '../controller.js'
import type { Point } from '../geometry/rects.js'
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

function placeOf({ targetElement }: Editable) {
  const { x, y } = targetElement.getBoundingClientRect()
  return { x: x + scrollX, y: y + scrollY }
}

/** The editable that shows a field now. Of several, the one nearest to where it was. */
function findAgain(controller: VisualEditingController, node: FieldNode, was: Point) {
  function distanceOf(editable: Editable) {
    const { x, y } = placeOf(editable)
    return Math.hypot(x - was.x, y - was.y)
  }
  return controller.editables
    .filter((other) => other.node && fieldKey(other.node) === fieldKey(node))
    .sort((a, b) => distanceOf(a) - distanceOf(b))[0]
}

/**
 * Opens a slot for the plugins of one kind on one editable. A plugin stays mounted there for as
 * long as `show` lists it, so it keeps its state and its focus. If it is in use when the site
 * replaces the element, it moves to a slot on the new one.
 */
export function openMounts(
  controller: VisualEditingController,
  editable: Editable,
  kind: Kind,
  { onRemove, update }: { onRemove(): void; update(): void },
) {
  const mounts = new Map<string, Mount>()
  const holder = document.createElement('div')
  const { store, guard, on } = pageStateOf(controller.connection)
  const node = { ...editable.node! }
  let removed = false
  let moved = false
  let focus: HTMLElement | undefined
  /** Where the editable was last seen, which cannot be asked once it has gone. */
  let place = kind === 'exclusive' ? placeOf(editable) : undefined

  const isInUse = () => kind === 'exclusive' || Boolean(focus?.matches(':read-write'))
  const isMoving = () => !removed && isInUse() && !editable.element.isConnected

  function openSlot() {
    const opened = controller.createSlot(editable, {
      ...LAYOUTS[kind].slot,
      onRemove() {
        const control = focus
        // The overlay is still in the middle of reading the site's render.
        if (isMoving()) queueMicrotask(() => move(control))
        else remove()
      },
    })
    opened.element.append(holder)
    return opened
  }

  function move(control: HTMLElement | undefined) {
    const next = removed ? undefined : findAgain(controller, node, place!)
    if (!next) return remove()
    editable = next
    moved = true
    slot = openSlot()
    control?.focus({ preventScroll: true })
    update()
  }

  function remove() {
    if (removed) return
    removed = true
    slot.remove()
    stop()
    guard.displaced.delete(node)
    for (const { unmount } of mounts.values()) unmount()
    onRemove()
  }

  holder.style.cssText = LAYOUTS[kind].style
  holder.addEventListener('focusin', (event) => {
    focus = event.composedPath()[0] as HTMLElement
    place = placeOf(editable)
  })
  // Some browsers send this as the slot is taken away, when the focus has yet to be carried over.
  holder.addEventListener('focusout', () =>
    setTimeout(() => {
      if (holder.contains(document.activeElement)) return
      focus = undefined
      if (moved && !removed) update()
    }),
  )
  let slot = openSlot()
  const close = kind === 'exclusive' ? remove : () => {}

  // Once the list has shifted, the same index is another item, even after the page has refreshed.
  const stop = on('change', (change) => {
    if (!isSameDocument(change.document, node) || !displaces(change, pathOf(node))) return
    // What is being typed stays on view, and the guard refuses it. Other plugins start afresh.
    if (kind === 'exclusive' || holder.querySelector(':read-write:focus')) guard.displaced.add(node)
    else
      queueMicrotask(() => {
        remove()
        update()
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

  return {
    get editable() {
      return editable
    },
    /** Its element has gone, and it is about to look for the new one. */
    isMoving,
    /** It has moved while in use, and stays although the new element is not the hovered one. */
    isKept: () => moved && isInUse(),
    holder,
    show,
    remove,
  }
}
