// An input holds a draft of its field. The store may roll the field back, or lay a colleague's
// change over it, at any keystroke. The draft remembers which value its own grew from, so it can
// write each keystroke as a change that merges, and keep what was typed through a refusal.

import { parsePath, type Json, type PathSegment } from '@inkpath/stega-encoder'
import {
  documentKey,
  isEqual,
  isRecord,
  isSameDocument,
  keepUnchanged,
} from '@inkpath/stega-encoder/internal'
import type { DocumentRef, Patch } from '../protocol/documents.js'
import { randomId } from '../protocol/envelope.js'
import { mergeRefused } from './merge-refused.js'
import { at, editText, set, unset } from './patches/builders.js'
import { childOf, valueAt } from './patches/value-at.js'
import { anchorsOf, followItems, hasMoved } from './store/anchors.js'
import type { DocumentStore, PatchOptions, RefusedEdit } from './store/document-store.js'
import { linkOf } from './store/store-link.js'
import { keepOuterSpace, mergeText, takeBack } from './text/merge-text.js'
import { asTextEdits, isTextPatch, type TextPatch } from './text/text-edits.js'

type Value = Json | undefined

export interface DraftOptions extends Pick<PatchOptions, 'undo'> {
  document: DocumentRef
  path: string | PathSegment[]
  /** The input must show this, because someone else has changed the field. Keep its caret. */
  show(value: Value): void
  /**
   * For a structured value: the patches, relative to the field, that turn `from` into `to`.
   * @default the whole value is written
   */
  patches?(from: Value, to: Value): Patch[]
  /**
   * For a structured value: joins the input's and a colleague's, both grown from `base`, when the
   * store has refused the patches. `undefined` if they cannot be joined.
   * @default the input's next change is written over the colleague's
   */
  merge?(base: Value, mine: Value, theirs: Value): Value
  /**
   * Turn it off for a string that is no text, such as a choice or a colour.
   * @default true
   */
  mergeText?: boolean
}

export interface Draft {
  /** What the input shows. */
  readonly value: Value
  /** The `group` of its edits. */
  readonly group: string
  /** Why `value` is not saved. It changes along with the store's state. */
  readonly refused: RefusedEdit | undefined
  /** The input now shows this. It is saved at the next pause. `undefined` unsets the field. */
  change(value: Value): void
  /** While an input method composes, others' changes wait. */
  setComposing(composing: boolean): void
  /** Saves at once. A refusal is in the store's state. */
  commit(): void
  /** Commits, and stops following the field. */
  end(): void
  /** Takes back all of its edits, and ends. */
  cancel(): void
}

/** The pause in typing after which it is saved, in milliseconds. */
const DEBOUNCE = 300

/** `saved`, with the spaces that were typed at the ends of its texts and trimmed away. */
function withSpaces(typed: Value, saved: Value): Value {
  if (typed === saved) return saved
  if (typeof typed === 'string' && typeof saved === 'string') return keepOuterSpace(typed, saved)
  const part = (child: Json, step: PathSegment) => withSpaces(childOf(typed, step), child)!
  if (Array.isArray(saved)) {
    return Array.isArray(typed) && typed.length === saved.length ? saved.map(part) : saved
  }
  if (!isRecord(saved) || !isRecord(typed)) return saved
  return Object.fromEntries(Object.entries(saved).map(([key, child]) => [key, part(child, key)]))
}

/** A text without a refused edit, but with what others have added to it since. */
const without = (text: Value, { op }: TextPatch): Value =>
  typeof text === 'string' ? takeBack(op.from, op.value, text) : op.from

/** Starts editing a field of a document that has loaded, as when its input gets the focus. */
export function startDraft(store: DocumentStore, options: DraftOptions): Draft {
  const { document, undo, mergeText: merges = true } = options
  let path = typeof options.path === 'string' ? parsePath(options.path) : options.path
  const handle = store.getDocument(document)
  const group = randomId()
  /** It began on the item that the page showed, so a page that falls behind cannot mislead it. */
  const tracked = !linkOf(store)?.isStale(document, path)
  let value = handle.get(path)
  /** The field's value that `value` grew from. */
  let base = value
  /** The refusal that rolled the field back, while the input keeps what was typed. */
  let held: string | undefined
  /** The document while the path still led to this field: an index can come to mean another item. */
  let madeOn = handle.get()!
  const saved = () => valueAt(store.savedValue(document), path)
  /** The saved value that `value` is known to include. */
  let included = saved()
  /** Keystrokes that wait behind an earlier call. The store's value lacks them, and must not show. */
  let queued = 0
  let [typed, composing, writing, ended] = [false, false, false, false]
  const merger = options.merge && mergeRefused(store, document, () => path, options.merge)

  const refusals = () => store.state.refused.filter((refused) => refused.group === group)

  function show(next: Value, from: Value) {
    base = from
    const kept = keepUnchanged(value, next)
    if (kept !== value) options.show((value = kept))
  }

  /** Moves `path` along with its item. Tells whether it leads there beyond doubt. */
  function findItem(): boolean {
    const [key, probe, now] = [documentKey(document), [at(path, unset())], handle.get()!]
    const anchors = anchorsOf(key, madeOn, probe)
    if (!hasMoved(anchors, key, now, probe)) return true
    const followed = followItems(anchors, key, now, path)
    if (!followed) return false
    path = followed
    madeOn = now
    return true
  }

  function follow(): void {
    merger?.remember()
    if (writing || queued || ended || !findItem()) return
    madeOn = handle.get()!
    const stored = handle.get(path)
    const refused = refusals().at(-1)
    if (refused && refused.transaction.id !== held) {
      const { patches } = refused.transaction.mutations[0]!
      base =
        !options.patches && patches.every(isTextPatch) ? patches.reduceRight(without, base) : stored
      held = refused.transaction.id
    }
    if (composing) return
    if (held && (!refused || (refused.conflict && options.patches))) {
      // The editor has decided. Or a part is in conflict, and the refusal holds both versions.
      held = refused?.transaction.id
      return show(stored, stored)
    }
    const known = included
    included = saved()
    const merged = held && !isEqual(known, included) && merger?.merge(known, value, included)
    if (merged) {
      show(merged, stored)
      return change(merged)
    }
    if (isEqual(stored, base)) return
    if (held) {
      if (typeof base !== 'string' || typeof value !== 'string' || typeof stored !== 'string')
        return
      const { text, conflict } = mergeText(base, value, stored)
      if (merges && !conflict) show(text, stored)
    } else show(typed ? withSpaces(value, stored) : stored, stored)
  }

  function patchesTo(next: Value): Patch[] {
    if (options.patches) {
      const patches = asTextEdits(base, options.patches(base, next))
      return patches.map((patch) => at([...path, ...patch.path], patch.op))
    }
    if (isEqual(base, next)) return []
    const isText = merges && typeof next === 'string' && typeof (base ?? '') === 'string'
    if (isText) return [at(path, editText((base ?? '') as string, next))]
    return [at(path, next === undefined ? unset() : set(next))]
  }

  function change(next: Value) {
    if (ended) return
    // This edit holds all that the refused ones did, but for a conflict that the input has let go.
    const replaced = refusals().filter(({ conflict }) => !conflict || !options.patches)
    const displaced = !findItem()
    // It will be refused, and that refusal must hold all that is not saved.
    if (displaced) base = included ?? base
    const patches = patchesTo(next)
    base = value = next
    typed = writing = true
    if (replaced.length) held = undefined
    const field = {
      commit: { debounce: DEBOUNCE },
      group,
      undo,
      within: path,
      tracked,
      madeOn: displaced ? madeOn : undefined,
    }
    const [before, { refused }] = [handle.get(), store.state]
    // A refusal is in the store's state.
    const patched = handle.patch(patches, field).catch(() => {})
    if (patches.length && handle.get() === before && store.state.refused === refused) {
      queued++
      void patched.then(() => --queued || follow())
    }
    replaced.forEach(store.dismiss)
    writing = false
    if (!displaced) madeOn = handle.get()!
    follow()
  }

  const stops = [
    store.onChange((changed) => isSameDocument(changed.document, document) && follow()),
    store.onState(follow),
  ]

  function commit() {
    if (typed && !ended) handle.commit().catch(() => {})
  }

  function stop() {
    ended = true
    for (const unsubscribe of stops) unsubscribe()
  }

  return {
    get value() {
      return value
    },
    get refused() {
      return refusals().at(-1)
    },
    group,
    change,
    setComposing(next) {
      composing = next
      // Some browsers report the composition's last change after its end.
      if (!next) setTimeout(follow)
    },
    commit,
    end() {
      commit()
      stop()
    },
    cancel() {
      stop()
      store.revert(group)
      refusals().forEach(store.dismiss)
    },
  }
}
