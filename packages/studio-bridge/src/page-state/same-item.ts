import type { Json } from '@inkpath/stega-encoder'
import { isRecord, KEY_NAMES } from '@inkpath/stega-encoder/internal'
import { sharedEnds } from '../documents/text/merge-text.js'

/** Comparing each with each is quadratic, and so many edits at once are a rewrite anyway. */
const MAX_COMPARED = 20

/** What tells an item from its neighbours, whatever else in it changes. */
export function keyOf(item: Json | undefined) {
  if (!isRecord(item)) return undefined
  return KEY_NAMES.map((name) => item[name]).find((key) => /string|number/.test(typeof key))
}

/** How many characters two texts share at their start and their end. */
function likeness(a: string, b: string): number {
  const [head, tail] = sharedEnds(a, b)
  return head + tail
}

/**
 * Whether the items at the `changed` indexes are still the same items. One snapshot can both move
 * and edit an item, so one with no key must be more like its predecessor than like any other.
 */
export function wereEditedInPlace(previous: Json[], value: Json[], changed: number[]): boolean {
  const unsure: number[] = []
  for (const index of changed) {
    const [before, after] = [keyOf(previous[index]), keyOf(value[index])]
    // A CMS may give an item its key when it saves it.
    if (before === undefined || after === undefined) unsure.push(index)
    else if (before !== after) return false
  }
  if (unsure.length < 2) return true
  if (unsure.length > MAX_COMPARED) return false
  const before = unsure.map((index) => JSON.stringify(previous[index]))
  return unsure.every((index, own) => {
    const after = JSON.stringify(value[index])
    const scores = before.map((text) => likeness(text, after))
    return scores.every((score, other) => other === own || score < scores[own]!)
  })
}
