// `editText` says what a text was and what it became, so it can be merged wherever it is applied.
// This is what a store has to know of such patches while they wait.

import type { Json } from '@inkpath/stega-encoder'
import { attempt, isEqual } from '@inkpath/stega-encoder/internal'
import type { Mutation, Operation, Patch } from '../../protocol/documents.js'
import { applyChecked } from '../patches/apply-patches.js'
import { at, editText, set } from '../patches/builders.js'
import { valueAt } from '../patches/value-at.js'
import { mergeText } from './merge-text.js'
import { isTidied } from './tidying.js'

type Value = Json | undefined
export type TextPatch = Patch & { op: Extract<Operation, { type: 'editText' }> }

export const isTextPatch = (patch?: Patch): patch is TextPatch => patch?.op.type === 'editText'

export const editsText = (mutations: Mutation[]) =>
  mutations.some(({ patches }) => patches.some(isTextPatch))

export const textAt = (value: Value, { path }: Pick<Patch, 'path'>) => {
  const text = valueAt(value, path)
  return typeof text === 'string' ? text : ''
}

/** Maps patches, each with the value that it meets. One that cannot apply changes nothing. */
function mapInTurn(value: Value, patches: Patch[], map: (patch: Patch, value: Value) => Patch) {
  return patches.map((given) => {
    const patch = map(given, value)
    value = attempt(() => applyChecked(value, [patch])) ?? value
    return patch
  })
}

/** Turns each `set` of a text in this value into an edit of it. */
export const asTextEdits = (value: Value, patches: Patch[]) =>
  mapInTurn(value, patches, (patch, met) => {
    const [from, { op }] = [valueAt(met, patch.path), patch]
    const isText = op.type === 'set' && typeof op.value === 'string' && typeof from === 'string'
    return isText ? at(patch.path, editText(from, op.value as string)) : patch
  })

/** For a source that cannot merge: each text is merged here, and set. Throws on a conflict. */
export const asSets = (value: Value, patches: Patch[]) =>
  mapInTurn(value, patches, (patch, met) =>
    isTextPatch(patch) ? at(patch.path, set(textAt(applyChecked(met, [patch]), patch))) : patch,
  )

/** Whether each text in this value is what the patches would leave it as. */
export const hasTexts = (value: Value, patches: Patch[]) =>
  patches.filter(isTextPatch).every((patch, index, all) => {
    const isLast = !all.slice(index + 1).some(({ path }) => isEqual(path, patch.path))
    return !isLast || isTidied(patch.op.from, patch.op.value, textAt(value, patch))
  })

/** The patches with each conflict settled in their favour, and both versions of the first. */
export function preferMine(value: Value, given: Patch[]) {
  let conflicted: Patch | undefined
  const patches = mapInTurn(value, given, (patch, met) => {
    if (!isTextPatch(patch) || typeof valueAt(met, patch.path) !== 'string') return patch
    const { text, conflict } = mergeText(patch.op.from, patch.op.value, textAt(met, patch))
    if (conflict) conflicted ??= patch
    return at(patch.path, editText(textAt(met, patch), text))
  })
  const own = patches.filter(isTextPatch).filter(({ path }) => isEqual(path, conflicted?.path))
  return { patches, conflict: own[0] && { mine: own.at(-1)!.op.value, theirs: own[0].op.from } }
}

/**
 * A patch was made on top of the text `was`, which has turned out to be `is`, through no other
 * person's doing. So it begins from there. `undefined` if it was made on another text after all.
 */
export function restate({ path, op }: TextPatch, was: string, is: string): Patch | undefined {
  const { text, conflict } = mergeText(was, is, op.from)
  return conflict ? undefined : at(path, editText(text, op.value))
}
