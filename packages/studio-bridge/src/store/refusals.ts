import type { Transaction } from '../protocol/documents.js'
import type { RefusedEdit } from './document-store.js'
import { onlyPatch, overwrites } from './edit.js'
import { keyOf } from './replicas.js'

/** Whether `next` holds all the text that `last` did, for the same field. */
function continues({ mutations: next }: Transaction, { mutations: last }: Transaction) {
  const patches = [onlyPatch(next), onlyPatch(last)] as const
  if (!overwrites(...patches) || keyOf(next[0]!) !== keyOf(last[0]!)) return false
  const [typed, earlier] = patches.map((patch) => (patch!.op as { value: unknown }).value)
  return typeof typed === 'string' && typeof earlier === 'string' && typed.startsWith(earlier)
}

/** Typing on into a field that is refused gives one refusal, not one for each keystroke. */
export function addRefusal(refused: readonly RefusedEdit[], next: RefusedEdit): RefusedEdit[] {
  return [...refused.filter(({ transaction }) => !continues(next.transaction, transaction)), next]
}
