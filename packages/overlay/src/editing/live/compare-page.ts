import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import { valueAt } from '@inkpath/studio-bridge'
import { lettersOf } from '@inkpath/studio-bridge/internal'
import { ELLIPSIS, markupOf } from './find-value.js'
import type { Place } from './places.js'

type Shown = Pick<Place, 'node' | 'text' | 'after' | 'unmarked'>

/** Whether the text could be a cut value, or the last piece of a rendered one. */
function isPieceOf(value: string, text: string): boolean {
  const letters = lettersOf(text)
  if (markupOf(value) && (/[<[]/.test(value) || lettersOf(value).includes(letters))) return true
  return ELLIPSIS.test(text) && !lettersOf(value).endsWith(letters)
}

/** Whether the value stands at the mark, whatever comes before it and whatever its case. */
function endsIn({ text, after }: Shown, value: string): boolean {
  const [before, letters] = [lettersOf(text), lettersOf(value)]
  const start = (before + lettersOf(after)).indexOf(letters, before.length - letters.length)
  return start >= 0 && start <= Math.max(before.length - 1, 0)
}

/** Whether a marked string shows another text than its field holds. */
export function looksStale(place: Shown, document: Json): boolean {
  const value = valueAt(document, pathOf(place.node))
  if (place.unmarked || typeof value !== 'string') return false
  return !isPieceOf(value, place.text) && !endsIn(place, value)
}

/** The array in the place's path, if the place shows an item that is elsewhere in it, or gone. */
export function misplacedIn(place: Shown, document: Json): PathSegment[] | undefined {
  const path = pathOf(place.node)
  if (!path.some((segment) => typeof segment === 'number')) return undefined
  const own = valueAt(document, path)
  const letters = lettersOf(place.text + (place.unmarked ? place.after : ''))
  const isShown = (value: Json | undefined) =>
    typeof value === 'string' && lettersOf(value) === letters
  if (isShown(own) || (typeof own === 'string' && isPieceOf(own, place.text))) return undefined
  const showsOwn = typeof own === 'string' && endsIn(place, own)

  for (const [depth, index] of path.entries()) {
    const items = valueAt(document, path.slice(0, depth))
    if (typeof index !== 'number' || !Array.isArray(items)) continue
    const showsOther = items.some((item) => {
      const other = valueAt(item, path.slice(depth + 1))
      if (typeof other !== 'string' || !lettersOf(other)) return false
      return isShown(other) || (!showsOwn && !place.unmarked && endsIn(place, other))
    })
    // An edit attribute may well stand for an item that is yet to be added.
    if (showsOther || (index >= items.length && !place.unmarked)) return path.slice(0, depth)
  }
  return undefined
}
