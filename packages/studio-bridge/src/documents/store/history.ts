import { documentKey, isEqual } from '@inkpath/stega-encoder/internal'
import type { DocumentValue, Mutation, Patch } from '../../protocol/documents.js'
import { applyChecked } from '../patches/apply-patches.js'
import { joinPatches, onlyPatch, type Edit } from './edit.js'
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
}

/** What one `undo` takes back. */
interface Step {
  changes: Change[]
  group?: string
  /** The field that is being typed into, and when it last was. */
  typing?: { field: string; time: number }
}

function typedField(mutations: Mutation[]): string | undefined {
  const patch = onlyPatch(mutations)
  const typed = patch?.op.type === 'set' && ['string', 'number'].includes(typeof patch.op.value)
  return typed ? documentKey(mutations[0]!) + JSON.stringify(patch.path) : undefined
}

/** The mutations that take back these changes, newest first, as far as they still stand. */
function reverse(changes: Change[]): Mutation[] {
  return [...new Set(changes.map(({ replica }) => replica))].flatMap((replica) => {
    let { value } = replica
    const patches: Patch[] = []
    for (const change of changes) {
      if (!value || change.replica !== replica) continue
      const reversed = reversePatches([change.before, change.after, value])
      value = applyChecked(value, reversed)
      patches.push(...reversed)
    }
    if (isEqual(value, replica.value)) return []
    return { ...replica.ref, type: 'patch', patches: joinPatches(patches) } as const
  })
}

/** Undo and redo. `apply` makes an edit outside the history, and tells what that changed. */
export function createHistory(apply: (mutations: Mutation[], reverses?: string) => Change[]) {
  const steps = { undo: [] as Step[], redo: [] as Step[] }

  /** Each unsaved edit gets a reversal of its own: if the edit is refused, that is dropped too. */
  function takeBack(changes: Change[]): Change[] {
    const batches = new Map<string | undefined, Change[]>()
    for (const change of [...changes].reverse()) {
      const id = change.edit.ended ? undefined : change.edit.transaction.id
      batches.set(id, [...(batches.get(id) ?? []), change])
    }
    // Saved edits are the oldest of their document, so they come last.
    const saved = batches.get(undefined) ?? []
    batches.delete(undefined)
    return [...batches.set(undefined, saved)].flatMap(([id, batch]) => {
      const mutations = reverse(batch)
      return mutations.length ? apply(mutations, id) : []
    })
  }

  function record(mutations: Mutation[], changes: Change[], group?: string) {
    if (changes.every(({ before, after }) => isEqual(before, after))) return
    const field = group === undefined ? typedField(mutations) : undefined
    const time = Date.now()
    let step = steps.undo.at(-1)
    const continues = field
      ? step?.typing?.field === field && time - step.typing.time < TYPING_PAUSE_MS
      : group !== undefined && step?.group === group
    if (!step || !continues) steps.undo.push((step = { changes: [], group }))
    step.typing = field ? { field, time } : undefined

    for (const change of changes) {
      const last = step.changes.at(-1)
      const follows = last?.edit === change.edit && last.replica === change.replica
      if (follows && isEqual(last.after, change.before)) last.after = change.after
      else step.changes.push(change)
    }
    steps.undo = steps.undo.slice(-MAX_STEPS)
    steps.redo = []
  }

  /** Steps that others have wholly overwritten are passed over. */
  function travel(from: 'undo' | 'redo', to: 'undo' | 'redo') {
    for (let step; (step = steps[from].pop());) {
      const changes = takeBack(step.changes)
      if (!changes.length) continue
      steps[to].push({ changes, group: step.group })
      break
    }
    // What is typed next is a step of its own.
    delete steps.undo.at(-1)?.typing
  }

  return {
    record,
    undo: () => travel('undo', 'redo'),
    redo: () => travel('redo', 'undo'),
    revert(group: string) {
      const changes = steps.undo.flatMap((step) => (step.group === group ? step.changes : []))
      steps.undo = steps.undo.filter((step) => step.group !== group)
      steps.redo = steps.redo.filter((step) => step.group !== group)
      takeBack(changes)
    },
    /** An edit that is never saved leaves nothing to undo. */
    forget(edit: Edit) {
      for (const side of ['undo', 'redo'] as const) {
        steps[side] = steps[side].filter((step) => {
          step.changes = step.changes.filter((change) => change.edit !== edit)
          return step.changes.length
        })
      }
    },
    status: () => ({ canUndo: steps.undo.length > 0, canRedo: steps.redo.length > 0 }),
  }
}
