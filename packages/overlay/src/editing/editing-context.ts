import type { FieldNode, Json, PathSegment } from '@inkpath/stega-encoder'
import { createListeners, pathOf } from '@inkpath/stega-encoder/internal'
import { valueAt, type PreviewConnection, type ResolvedField } from '@inkpath/studio-bridge'
import { pageStateOf, type PageState } from '@inkpath/studio-bridge/internal'
import type { VisualEditingController } from '../controller.js'
import { boxOf } from '../geometry/field-rects.js'
import type { VisualEditingOptions } from '../options.js'
import type { Field } from '../page/field.js'
import type { PageIndex } from '../page/page-index.js'
import type { OverlayState } from '../state.js'
import type { createView } from '../ui/create-view.js'
import { fillIn, type Values } from '../words.js'
import { english, type EditingWord } from './words.js'

// Editing in the page: the popover, live text and array items. A surface shows a value and reports
// a change to the store; the page state says what may be written, and when the page must refresh.

/** What the overlay lends to the editing code, which is loaded on demand. */
export interface EditingHost {
  controller: VisualEditingController
  options: Pick<VisualEditingOptions, 'adapter' | 'words' | 'editor' | 'richTextFormats'>
  state: Pick<OverlayState, 'on' | 'active' | 'menu' | 'exclusiveSlot'>
  page: PageIndex
  view: Pick<
    ReturnType<typeof createView>,
    | 'root'
    | 'addStyles'
    | 'announce'
    | 'follow'
    | 'redraw'
    | 'openMenu'
    | 'itemAround'
    | 'attachmentsOf'
  >
  /** Hides highlights and stops hover and click handling, until the returned function is called. */
  suspend(): () => void
}

/** The groups of edits whose refusals an open surface shows, so that no notice repeats them. */
class ShownInSurface {
  private readonly groups = new Set<string>()
  private readonly listeners = createListeners()
  readonly onChange = this.listeners.add

  has = (group: string) => this.groups.has(group)

  /** Until the returned function is called. */
  add(group: string) {
    this.groups.add(group)
    return () => {
      this.groups.delete(group)
      this.listeners.notify()
    }
  }
}

/** What every part of editing works with. It lasts until `signal` aborts. */
export interface EditingContext extends EditingHost, Omit<PageState, 'on'> {
  connection: PreviewConnection
  signal: AbortSignal
  onPage: PageState['on']
  shownInSurface: ShownInSurface
  /** Hears of typing that ended as no value, and so never reached the store. */
  dropped: ReturnType<typeof createListeners<{ field: string; reason: string }>>
  say(word: EditingWord, values?: Values): string
  /** The field's box in the viewport. */
  measure(field: Field): DOMRect
  /** What the schema says of a field, with a title in any case. Starts loading its document. */
  describe(node: FieldNode): ResolvedField & { title: string }
}

export function createContext(host: EditingHost): EditingContext {
  const { connection } = host.controller
  const { on: onPage, ...pageState } = pageStateOf(connection)
  // It ends just before the connection, so that what is being typed can still be sent.
  const life = new AbortController()
  host.state.on('destroy', () => life.abort())
  return {
    ...host,
    ...pageState,
    connection,
    signal: life.signal,
    onPage,
    shownInSurface: new ShownInSurface(),
    dropped: createListeners(),
    say: (word, values) => fillIn(host.options.words?.[word] ?? english[word], values),
    measure: (field) => boxOf(field, host.page),
    describe(node) {
      const resolved = pageState.guard.describe(node)
      const { field } = resolved
      const name = pathOf(node).findLast((segment) => typeof segment === 'string')
      return { ...resolved, title: field?.title ?? field?.name ?? name ?? node.id }
    },
  }
}

/** For a promise of the store's: a refusal is also in its state, from where it is shown. */
export const shownAsNotice = () => {}

/** Names items by key where they have one, so that an edit finds its item after a reorder. */
export function pinPath(document: Json | undefined, path: PathSegment[]): PathSegment[] {
  return path.map((segment, depth) => {
    const _key = valueAt(document, [...path.slice(0, depth + 1), '_key'])
    return typeof segment === 'number' && typeof _key === 'string' ? { _key } : segment
  })
}
