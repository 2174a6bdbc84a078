// Undo takes back what still stands of a step, as a new edit. An editor has one history, which is
// the studio's: each edit from the preview names its step, and says if it undoes or redoes it.

import { documentKey, isEqual } from '@inkpath/stega-encoder/internal'
import type { DocumentValue, Mutation, Patch, StepRef } from '../../protocol/documents.js'
import { randomId } from '../../protocol/envelope.js'
import type { Direction, HistoryTops } from '../../protocol/messages.js'
import { applyChecked } from '../patches/apply-patches.js'
import { valueAt } from '../patches/value-at.js'
import { editsText } from '../text/text-edits.js'
import { asStanding, asTidied } from '../text/tidying.js'
import type { PatchOptions } from './document-store.js'
import { joinPatches, onlyPatch, type Edit } from './edit.js'
import type { Original } from './refusals.js'
import type { Replica } from './replicas.js'
import { reversePatches } from './reverse-patches.js'

const MAX_STEPS = 100
/** A longer pause ends a run of typing. */
const TYPING_PAUSE_MS = 1000

/** What one call did to one document. The two values share all that it left alone. */
export interface Change {
  edit: Edit
  replica: Replica
  before: DocumentValue
  after: DocumentValue
  /** `after` as the CMS saved it, if that differs. */
  tidied?: DocumentValue
}

/** What one `undo` takes back. */
interface Step {
  id: string
  changes: Change[]
  group?: string
  /** The studio's next step when this one was made. */
  above?: string
  /** The field that is being typed into, and when it last was. */
  typing?: { field: string; time: number }
}

const opposite = (direction: Direction) => (direction === 'undo' ? 'redo' : 'undo')

function typedField(mutations: Mutation[]): string | undefined {
  const { op, path } = onlyPatch(mutations) ?? {}
  const typed =
    op?.type === 'editText' ||
    (op?.type === 'set' && ['string', 'number'].includes(typeof op.value))
  return typed ? documentKey(mutations[0]!) + JSON.stringify(path) : undefined
}

/** What takes back these changes to one value, newest first, as far as they still stand. */
function reverseOn(start: DocumentValue, changes: Change[], onLeft?: () => void) {
  let value = start
  const patches = changes.flatMap(({ edit, before, after, tidied = after }): Patch[] => {
    const mergesText = editsText(edit.transaction.mutations)
    const versions = [before, asStanding(after, tidied, value), value] as const
    const reversed = reversePatches([...versions], { mergesText, onLeft })
    value = applyChecked(value, reversed)
    return reversed
  })
  return { value, patches: isEqual(value, start) ? [] : joinPatches(patches) }
}

function byReplica(changes: Change[]): [Replica, Change[]][] {
  const replicas = [...new Set(changes.map(({ replica }) => replica))]
  return replicas.map((replica) => [replica, changes.filter((one) => one.replica === replica)])
}

function reverse(changes: Change[], onLeft: () => void): Mutation[] {
  return byReplica(changes).flatMap(([{ ref, value }, own]) => {
    if (!value) onLeft()
    const patches = value ? reverseOn(value, own, onLeft).patches : []
    return patches.length ? ({ ...ref, type: 'patch', patches } as const) : []
  })
}

type Apply = (mutations: Mutation[], about: Pick<Edit, 'reverses' | 'step'>) => Change[]

/** Undo and redo. `apply` makes an edit outside the history, and tells what that changed. */
export function createHistory(apply: Apply, studioTops: () => HistoryTops | undefined) {
  const steps = { undo: [] as Step[], redo: [] as Step[] }
  const allChanges = () => [...steps.undo, ...steps.redo].flatMap(({ changes }) => changes)

  function removeSteps(isRemoved: (step: Step) => boolean) {
    steps.undo = steps.undo.filter((step) => !isRemoved(step))
    steps.redo = steps.redo.filter((step) => !isRemoved(step))
  }

  /** Each unsaved edit gets a reversal of its own: if the edit is refused, that is dropped too. */
  function takeBack({ id, changes: made }: Step, action: StepRef['action']) {
    const batches = new Map<string | undefined, Change[]>()
    for (const change of [...made].reverse()) {
      const unsaved = change.edit.ended ? undefined : change.edit.transaction.id
      batches.set(unsaved, [...(batches.get(unsaved) ?? []), change])
    }
    // Saved edits are the oldest of their document, so they come last.
    const saved = batches.get(undefined) ?? []
    batches.delete(undefined)
    let isWhole = true
    const changes = [...batches.set(undefined, saved)].flatMap(([reverses, batch]) => {
      const mutations = reverse(batch, () => (isWhole = false))
      return mutations.length ? apply(mutations, { reverses, step: { id, action } }) : []
    })
    return { changes, isWhole }
  }

  function extend(step: Step, changes: Change[]) {
    for (const change of changes) {
      const last = step.changes.at(-1)
      const follows = last?.edit === change.edit && last.replica === change.replica
      if (follows && isEqual(last.after, change.before)) last.after = change.after
      else step.changes.push(change)
    }
    steps.undo = steps.undo.slice(-MAX_STEPS)
  }

  const isIdle = (changes: Change[]) => changes.every(({ before, after }) => isEqual(before, after))

  function record(mutations: Mutation[], changes: Change[], options: PatchOptions = {}) {
    if (isIdle(changes)) return
    const { group, undo = group === undefined ? 'pauses' : 'whole' } = options
    const field = undo === 'pauses' ? (group ?? typedField(mutations)) : undefined
    const time = Date.now()
    let step = steps.undo.at(-1)
    const continues = field
      ? step?.typing?.field === field && time - step.typing.time < TYPING_PAUSE_MS
      : group !== undefined && step?.group === group
    if (!step || !continues) {
      step = { id: randomId(), changes: [], group, above: studioTops()?.undo }
      steps.undo.push(step)
    }
    step.typing = field ? { field, time } : undefined
    for (const { edit } of changes) edit.step = { id: step.id }
    extend(step, changes)
    steps.redo = []
  }

  /** Records an edit from the preview as what it is there. */
  function follow({ id, action }: StepRef, changes: Change[]) {
    if (action === 'revert') return removeSteps((step) => step.id === id)
    const to = action ? opposite(action) : 'undo'
    if (action) steps[action] = steps[action].filter((step) => step.id !== id)
    if (isIdle(changes)) return
    if (!action) steps.redo = []
    if (steps[to].at(-1)?.id !== id) steps[to].push({ id, changes: [] })
    extend(steps[to].at(-1)!, changes)
  }

  /**
   * Steps that others have wholly overwritten are passed over, up to `limit` steps in all.
   * `skipped` counts those, and a step of which only a part could be taken.
   */
  function travel(from: Direction, limit = Infinity) {
    const to = opposite(from)
    let [moved, skipped] = [false, 0]
    for (let step; !moved && limit-- && (step = steps[from].pop());) {
      const { changes, isWhole } = takeBack(step, from)
      if (!isWhole) skipped++
      moved = changes.length > 0
      const { id, group } = step
      if (moved) steps[to].push({ id, changes, group, above: studioTops()?.[to] })
    }
    // What is typed next is a step of its own.
    delete steps.undo.at(-1)?.typing
    return { moved, skipped }
  }

  const stepsOf = (group: string) => steps.undo.filter((step) => step.group === group).reverse()

  return {
    record,
    follow,
    travel,
    /** Tells whether all of the group could be taken back. */
    revert(group: string): boolean {
      const reverted = stepsOf(group)
      removeSteps((step) => step.group === group)
      return reverted.map((step) => takeBack(step, 'revert')).every(({ isWhole }) => isWhole)
    },
    /** The fields that a group has changed, as its last edit that stands left them, and before. */
    originalsOf(group: string): Original[] {
      const changes = stepsOf(group).flatMap((step) => [...step.changes].reverse())
      return byReplica(changes).flatMap(([{ ref: document }, own]) => {
        const last = own[0]!.tidied ?? own[0]!.after
        const { value, patches } = reverseOn(last, own)
        const paths = new Map(patches.map(({ path }) => [JSON.stringify(path), path]))
        return [...paths.values()].map((path) => {
          return { document, path, before: valueAt(value, path), after: valueAt(last, path) }
        })
      })
    },
    hasGroup: (group: string) => stepsOf(group).length > 0,
    noteSaved(edit: Edit, replica: Replica, saved: DocumentValue) {
      for (const change of allChanges()) {
        if (change.edit !== edit || change.replica !== replica) continue
        change.tidied = asTidied(change.before, change.after, saved) as DocumentValue
      }
    },
    /** An edit that is never saved leaves nothing to undo. */
    forget(edit: Edit) {
      removeSteps((step) => {
        step.changes = step.changes.filter((change) => change.edit !== edit)
        return !step.changes.length
      })
    },
    clear: () => removeSteps(() => true),
    replicas: () => new Set(allChanges().map(({ replica }) => replica)),
    tops: (): HistoryTops => ({ undo: steps.undo.at(-1)?.id, redo: steps.redo.at(-1)?.id }),
    /** Whether our next step is the editor's next, and not one that only the studio has. */
    comesFirst(direction: Direction) {
      const [step, theirs] = [steps[direction].at(-1), studioTops()?.[direction]]
      if (!step) return false
      const isOnItsWay = ({ edit, replica }: Change) =>
        !edit.ended && !replica.latest?.includes?.includes(edit.transaction.id)
      if (step.id === theirs || step.changes.some(isOnItsWay)) return true
      // Edits that queued up went under one step's id, so the studio never heard of the others.
      const isUnheardOf = step.changes.every(({ edit }) => edit.step?.id !== step.id)
      const older = [undefined, step.above, ...steps[direction].map(({ id }) => id)]
      return isUnheardOf && older.includes(theirs)
    },
  }
}

export type History = ReturnType<typeof createHistory>
