// One field is being edited. A surface (the popover, or the text in place) shows its value and
// reports changes. The session decides all the rest: what is written, what the editor is told,
// and when editing ends. Its draft, which a studio's form uses too, does the saving and merging.

import { formatPath, type FieldNode, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { onAbort } from '@inkpath/stega-encoder/internal'
import { startDraft, type RefusedEdit } from '@inkpath/studio-bridge'
import { linkOf, pageLinkOf } from '@inkpath/studio-bridge/internal'
import type { EditTypingDetail } from '../../controller.js'
import type { Field } from '../../page/field.js'
import type { EditingContext } from '../editing-context.js'
import { drawChoice, reasonOf } from '../notices/draw-refusal.js'
import type { EditingWord } from '../words.js'
import { onLeaving } from './on-leaving.js'
import type { Surface } from './surface.js'

export interface EditingTarget {
  /** Where the editor began. The session outlasts its element, as long as the field is shown. */
  field: Field
  /** Its document must have loaded. */
  node: FieldNode
  /** Of the value that the surface shows, with items named by key where they have one. */
  path: PathSegment[]
}

export interface EditingSession {
  /** Aborts when the session ends. */
  readonly signal: AbortSignal
  /** The surface now shows this. `undefined` unsets the field. */
  change(value: Json | undefined): void
  /** The surface shows something that is no value, for this reason. */
  invalid(reason: EditingWord, typed: string): void
  /** While an input method composes, others' changes wait. */
  setComposing(composing: boolean): void
  /** Enter, or a click outside. It saves and ends, unless what is shown is no value. */
  save(): boolean
  /** Saves what can be written and ends, as when the surface can no longer be shown. */
  end(): void
  /** Escape. It takes back all of the session's edits, also those that are saved, and ends. */
  cancel(): void
}

/** Refreshes wait, unless the editor has gone on to the studio's form. */
function holdRefreshes({ connection }: EditingContext, signal: AbortSignal) {
  let release = connection.holdRefresh()
  const holdAgain = () => {
    const earlier = release
    release = connection.holdRefresh()
    earlier()
  }
  addEventListener('blur', () => release(), { signal })
  addEventListener('focus', holdAgain, { signal })
  onAbort(signal, () => release())
}

/** Only the site can stop its carousel, which would carry the field away. */
function tellSite(detail: EditTypingDetail) {
  const source = detail.element.isConnected ? detail.element : document.documentElement
  source.dispatchEvent(new CustomEvent('edit:typing', { detail, bubbles: true, composed: true }))
}

/** Calls `surface.show` before it returns. */
export function startSession(
  context: EditingContext,
  { field, node, path }: EditingTarget,
  surface: Surface,
): EditingSession {
  const { store, connection, say } = context
  const life = new AbortController()
  const { signal } = life
  const { owner } = pageLinkOf(connection)
  let obstacle: EditingWord | undefined
  let typed = ''
  let drawn: { refused?: RefusedEdit; choice?: HTMLElement } = {}

  const describe = () => context.describe({ ...node, path: formatPath(path) })
  const draft = startDraft(store, {
    document: node,
    path,
    patches: surface.patches?.bind(surface),
    merge: surface.merge?.bind(surface),
    // Half of one choice and half of another is no choice.
    mergeText: describe().value?.type !== 'union',
    // What is no value is not in the draft, and must not be typed over.
    show: (value) => obstacle || surface.show(value),
  })

  function showProblem() {
    const { refused } = draft
    if (refused !== drawn.refused) {
      drawn = { refused, choice: refused?.conflict && drawChoice(context, refused) }
    }
    const offline = store.state.saving === 'offline' && say('offline')
    const message = obstacle ? say(obstacle) : refused ? reasonOf(context, refused) : offline
    surface.showProblem?.(
      message ? { message, invalid: Boolean(obstacle), choice: drawn.choice } : undefined,
    )
  }

  function setObstacle(next: EditingWord | undefined) {
    obstacle = next
    linkOf(store)?.holdBack(draft, next && say(next))
  }

  function end() {
    if (obstacle)
      context.dropped.notify({
        field: describe().title,
        reason: say('dropped', { typed, reason: say(obstacle) }),
      })
    draft.end()
    life.abort()
  }

  holdRefreshes(context, signal)
  onLeaving(context, field, { signal, value: () => draft.value }, end)
  addEventListener('blur', draft.commit, { signal })
  context.signal.addEventListener('abort', end, { signal })
  if (surface.showProblem) onAbort(signal, context.shownInSurface.add(draft.group))
  onAbort(
    signal,
    connection.on('perspective', ({ perspective }) => perspective === 'published' && end()),
    connection.onStatus(() => pageLinkOf(connection).owner !== owner && end()),
    store.onState(showProblem),
    () => setObstacle(undefined),
    () => surface.close(),
  )
  surface.show(draft.value)
  showProblem()
  tellSite({ node, element: field.element, signal })

  return {
    signal,
    change(value) {
      if (signal.aborted) return
      setObstacle(undefined)
      // What may not be written is refused by the store, whose refusal outlasts the session.
      draft.change(value)
      showProblem()
    },
    invalid(reason, text) {
      if (signal.aborted) return
      typed = text
      setObstacle(reason)
      showProblem()
    },
    setComposing: draft.setComposing,
    save() {
      if (!obstacle) end()
      return !obstacle
    },
    end,
    cancel() {
      if (!signal.aborted) draft.cancel()
      life.abort()
    },
  }
}
