// One field is being edited. A surface (the popover, or the text in place) shows its value and
// reports changes. The session decides all the rest: what is written and when it is saved, what
// becomes of a colleague's change or a refusal, what Escape takes back, and when editing ends.

import type { FieldNode, Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual, isSameDocument, onAbort } from '@inkpath/stega-encoder/internal'
import { at, set, unset } from '@inkpath/studio-bridge'
import { displaces } from '@inkpath/studio-bridge/internal'
import type { Field } from '../../page/field.js'
import { shownAsNotice, type EditingContext } from '../editing-context.js'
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
  invalid(reason: EditingWord): void
  /** While an input method composes, others' changes wait. */
  setComposing(composing: boolean): void
  /** Enter, or a click outside. It saves and ends, unless what is shown cannot be written. */
  save(): boolean
  /** Saves what can be written and ends, as when the surface can no longer be shown. */
  end(): void
  /** Escape. It takes back all of the session's edits, also those that are saved, and ends. */
  cancel(): void
}

let sessions = 0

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

/** Calls `surface.show` before it returns. */
export function startSession(
  context: EditingContext,
  { field, node, path }: EditingTarget,
  surface: Surface,
): EditingSession {
  const { store, connection, say } = context
  const life = new AbortController()
  const { signal } = life
  const handle = store.getDocument(node)
  const group = `session ${++sessions}`
  const refusedBefore = store.state.refused.map(({ transaction }) => transaction.id)
  let value = handle.get(path)
  let typed = false
  let displaced = false
  let obstacle: EditingWord | undefined

  const ownRefusals = () =>
    store.state.refused.filter(({ transaction }) => !refusedBefore.includes(transaction.id))

  function showProblem() {
    const offline = store.state.saving === 'offline' && say('offline')
    const unsaved = !isEqual(handle.get(path), value) && ownRefusals().at(-1)?.message
    const message = obstacle ? say(obstacle) : unsaved || offline
    surface.showProblem?.(message ? { message, invalid: Boolean(obstacle) } : undefined)
  }

  function change(next: Json | undefined) {
    typed = true
    obstacle = displaced ? 'listChanged' : context.guard.obstacleTo(node, path)
    if (!obstacle) {
      const patches = surface.patches?.(value, next) ?? [
        at([], next === undefined ? unset() : set(next)),
      ]
      value = next
      const aimed = patches.map((patch) => at([...path, ...patch.path], patch.op))
      handle.patch(aimed, { commit: { debounce: 300 }, group }).catch(shownAsNotice)
    }
    showProblem()
  }

  function end() {
    if (signal.aborted) return
    const superseded = isEqual(handle.get(path), value) ? ownRefusals() : []
    life.abort()
    if (typed) handle.commit().then(() => superseded.forEach(store.dismiss), shownAsNotice)
  }

  holdRefreshes(context, signal)
  onLeaving(context, field, { signal, value: () => value }, end)
  addEventListener('blur', () => (typed &&= !isEqual(handle.get(path), value)), { signal })
  context.signal.addEventListener('abort', end, { signal })
  onAbort(
    signal,
    connection.on('perspective', ({ perspective }) => perspective === 'published' && end()),
    store.onState(showProblem),
    store.onChange((change) => {
      displaced ||= isSameDocument(change.document, node) && displaces(change, path)
      if (typed || displaced || isEqual(handle.get(path), value)) return
      surface.show((value = handle.get(path)))
    }),
    () => surface.close(),
  )
  surface.show(value)
  showProblem()

  return {
    signal,
    change,
    invalid(reason) {
      obstacle = reason
      showProblem()
    },
    setComposing() {},
    save() {
      if (!obstacle) end()
      return !obstacle
    },
    end,
    cancel() {
      life.abort()
      store.revert(group)
    },
  }
}
