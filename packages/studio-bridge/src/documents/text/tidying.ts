// A CMS may save something else than it was sent: it trims text, rounds numbers, or gives new items
// their ids. That is part of our own write, and must not pass for a colleague's change. No CMS says
// which is which, so only what cannot have been a colleague's work counts: the same words, in what
// we wrote.

import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { isEqual, isRecord, KEY_NAMES } from '@inkpath/stega-encoder/internal'
import type { Patch } from '../../protocol/documents.js'
import { childOf } from '../patches/value-at.js'
import { sharedEnds } from './merge-text.js'

type Value = Json | undefined

const unspaced = (text: string) => text.replace(/\s/g, '')
const lettersOf = (text: string) =>
  text
    .replace(/<[^<>]*>/g, '')
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()

/** Whether `saved` is `written` up to some place in what was typed, perhaps with an ellipsis. */
function isCutShort(before: string, written: string, saved: string): boolean {
  const kept = saved.replace(/(…|\.{3})$/, '')
  if (!kept || !written.startsWith(kept)) return false
  const [head, tail] = sharedEnds(before, written)
  // A cut anywhere else may be a colleague's Backspace.
  return saved === before || (kept.length > head && kept.length <= written.length - tail)
}

/** Whether `saved` is `written` with fewer digits, rounded either way. */
function isRounded(written: number, saved: number): boolean {
  const decimals = /\.(\d+)$/.exec(`${saved}`)?.[1]!.length ?? 0
  const scaled = written * 10 ** decimals
  return [Math.floor, Math.ceil].some((round) => round(scaled) / 10 ** decimals === saved)
}

/**
 * Whether `saved` is `written` but for spaces or, in what was typed, for case, tags, punctuation or
 * a cut.
 */
export function isTidied(before: string, written: string, saved: string): boolean {
  if (unspaced(written) === unspaced(saved) || isCutShort(before, written, saved)) return true
  if (saved.length > written.length || lettersOf(written) !== lettersOf(saved)) return false
  const [head, tail] = sharedEnds(before, written)
  return (
    unspaced(saved).startsWith(unspaced(written.slice(0, head))) &&
    unspaced(saved).endsWith(unspaced(written.slice(written.length - tail)))
  )
}

const isId = (name: string) => KEY_NAMES.includes(name) || /^_?(uu?id|key)$/i.test(name)

/** Whether `saved` is the new value `written`, with ids and defaults filled in. */
function resembles(written: Value, saved: Value): boolean {
  if (typeof written === 'string') return typeof saved === 'string' && isTidied('', written, saved)
  if (typeof written === 'number' && typeof saved === 'number')
    return isRounded(written, saved) || written === saved
  if (Array.isArray(written)) {
    if (!Array.isArray(saved) || saved.length !== written.length) return false
    return written.every((item, index) => resembles(item, saved[index]))
  }
  if (!isRecord(written) || !isRecord(saved)) return written === saved
  return Object.keys(written).every(
    (name) => isId(name) || resembles(childOf(written, name), childOf(saved, name)),
  )
}

/** The one item of a list that has this item's key. */
export function itemWithKeyOf(item: Value, items: Json[]): Value {
  const name = KEY_NAMES.find((key) => childOf(item, key) !== undefined)
  const found = items.filter((other) => name && childOf(other, name) === childOf(item, name))
  return found.length === 1 ? found[0] : undefined
}

function tidyItems(before: Json[], written: Json[], saved: Json[]): Json[] {
  const untouched = [...before]
  return written.map((item, index) => {
    const kept = untouched.indexOf(item)
    if (kept >= 0) return untouched.splice(kept, 1)[0]!
    const inPlace = (items: Json[]) => (items.length === written.length ? items[index] : undefined)
    const isUnique = itemWithKeyOf(item, written) !== undefined
    const withKey = (items: Json[]) => (isUnique ? itemWithKeyOf(item, items) : undefined)
    const isNew = (other: Json) => !before.some((known) => isEqual(known, other))
    const counterpart =
      withKey(saved) ??
      inPlace(saved) ??
      saved.find((other) => resembles(item, other) && isNew(other))
    return asTidied(withKey(before) ?? inPlace(before), item, counterpart)!
  })
}

/** `written`, with each part that changed since `before` as the CMS tidied it, if it did. */
export function asTidied(before: Value, written: Value, saved: Value): Value {
  if (before === written || written === saved || written === undefined) return written
  if (typeof before === 'string' && typeof written === 'string' && typeof saved === 'string') {
    return isTidied(before, written, saved) ? saved : written
  }
  if (Array.isArray(before) && Array.isArray(written) && Array.isArray(saved)) {
    return tidyItems(before, written, saved)
  }
  if (!isRecord(before) || !isRecord(written)) return resembles(written, saved) ? saved : written
  const entries = Object.keys(written).map((name) => [
    name,
    asTidied(childOf(before, name), childOf(written, name), childOf(saved, name)),
  ])
  return Object.fromEntries(entries) as Json
}

/** A patch that was made on `written`, with each key as the CMS has replaced it in `tidied`. */
export function followKeys({ path: given, op }: Patch, written: Value, tidied: Value): Patch {
  // The two have their items in the same places.
  let [was, is] = [written, tidied]
  function follow<Step extends PathSegment>(step: Step): Step {
    if (typeof step !== 'object' || !Array.isArray(was)) return step
    const [name] = Object.keys(step) as [string]
    const key = childOf(childOf(is, was.indexOf(childOf(was, step)!)), name)
    const isKey = typeof key === 'string' || typeof key === 'number'
    return isKey && childOf(was, step) !== undefined ? ({ [name]: key } as Step) : step
  }
  const path = given.map((step) => {
    const followed = follow(step)
    ;[was, is] = [childOf(was, step), childOf(is, followed)]
    return followed
  })
  const moved = 'item' in op ? { item: follow(op.item) } : {}
  const reference = 'referenceItem' in op ? { referenceItem: follow(op.referenceItem) } : {}
  return { path, op: { ...op, ...moved, ...reference } }
}

/** Of a value as it was written and as it was tidied, each part in the form that stands `now`. */
export function asStanding(written: Value, tidied: Value, now: Value): Value {
  if (written === tidied || isEqual(written, now)) return written
  const part = (step: string | number) =>
    asStanding(childOf(written, step), childOf(tidied, step), childOf(now, step))!
  if (Array.isArray(tidied)) return tidied.map((_, index) => part(index))
  if (!isRecord(tidied) || !isRecord(written)) return tidied
  const names = Object.keys(tidied)
  const isSameObject = names.every((name) => !isId(name) || written[name] === tidied[name])
  return isSameObject ? Object.fromEntries(names.map((name) => [name, part(name)])) : tidied
}
