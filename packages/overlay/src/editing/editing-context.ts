import { formatPath, type FieldNode } from '@inkpath/stega-encoder'
import { previewStore, resolveField } from '@inkpath/studio-bridge'
import { onAbort } from '../on-abort.js'
import type { EditingHost } from './editing-host.js'
import { pathOf } from './field-paths.js'
import { trackStalePage } from './live/stale-page.js'
import { createSay, type EditingWord } from './words.js'

export type EditingContext = ReturnType<typeof createContext>

/** What every part of editing works with. It lasts until `signal` aborts. */
export function createContext(host: EditingHost, signal: AbortSignal) {
  const { connection } = host.controller
  const store = previewStore(connection)
  const stalePage = trackStalePage(connection, store, signal)
  const until = (...stops: (() => void)[]) => onAbort(signal, ...stops)

  // Remembered through a lost connection, during which the store keeps the edits.
  let writable = connection.can('mutations')
  until(
    connection.onStatus(({ state }) => {
      if (state === 'connected') writable = connection.can('mutations')
    }),
  )

  const isPublished = () => connection.latest('perspective')?.perspective === 'published'

  /** Starts loading the node's document. */
  function describe(node: FieldNode) {
    const value = writable ? store.getDocument(node).get() : undefined
    const resolved = resolveField(connection.latest('schema')?.types, node, value)
    const { field } = resolved
    const name = pathOf(node).findLast((segment) => typeof segment === 'string')
    return { ...resolved, title: field?.title ?? field?.name ?? name ?? node.id }
  }

  /** Why this field cannot be changed now, if there is a reason. */
  function obstacleTo(node: FieldNode, path = pathOf(node)): EditingWord | undefined {
    if (isPublished()) return 'published'
    if (!writable) return 'studioOnly'
    if (describe({ ...node, path: formatPath(path) }).readOnly) return 'readOnly'
    return stalePage.isShifted(node, path) ? 'listChanged' : undefined
  }

  const say = createSay(host)
  return {
    host,
    connection,
    store,
    stalePage,
    signal,
    until,
    say,
    isPublished,
    describe,
    obstacleTo,
  }
}

/** For a promise of the store's: a refusal is also in its state, from where it is shown. */
export const shownAsNotice = () => {}
