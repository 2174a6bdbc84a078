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

/** Gives the test whether a value's letters stand at the mark, whatever comes before them. */
function endingOf({ text, after }: Shown) {
  const before = lettersOf(text)
  const whole = before + lettersOf(after)
  return (letters: string) => {
    const start = whole.indexOf(letters, before.length - letters.length)
    return start >= 0 && start <= Math.max(before.length - 1, 0)
  }
}

const columns = /* @__PURE__ */ new WeakMap<Json[], Map<string, string[]>>()

/** The letters of one field of each item. Kept, because each place in a stale list asks for them. */
function columnOf(items: Json[], path: PathSegment[]): string[] {
  if (!columns.has(items)) columns.set(items, new Map())
  const [known, key] = [columns.get(items)!, JSON.stringify(path)]
  if (!known.has(key)) {
    const texts = items.map((item) => valueAt(item, path)).filter((one) => typeof one === 'string')
    known.set(key, texts.map(lettersOf).filter(Boolean))
  }
  return known.get(key)!
}

/** Whether a marked string shows another text than its field holds. */
export function looksStale(place: Shown, document: Json): boolean {
  const value = valueAt(document, pathOf(place.node))
  if (place.unmarked || typeof value !== 'string') return false
  return !isPieceOf(value, place.text) && !endingOf(place)(lettersOf(value))
}

/** The array in the place's path, if the place shows an item that is elsewhere in it, or gone. */
export function misplacedIn(place: Shown, document: Json): PathSegment[] | undefined {
  const path = pathOf(place.node)
  if (!path.some((segment) => typeof segment === 'number')) return undefined
  const own = valueAt(document, path)
  const letters = lettersOf(place.text + (place.unmarked ? place.after : ''))
  const isText = typeof own === 'string'
  if (isText && (lettersOf(own) === letters || isPieceOf(own, place.text))) return undefined
  const endsIn = endingOf(place)
  const mayEndInOther = !place.unmarked && !(isText && endsIn(lettersOf(own)))

  for (const [depth, index] of path.entries()) {
    const items = valueAt(document, path.slice(0, depth))
    if (typeof index !== 'number' || !Array.isArray(items)) continue
    const showsOther = columnOf(items, path.slice(depth + 1)).some(
      (other) => other === letters || (mayEndInOther && endsIn(other)),
    )
    // An edit attribute may well stand for an item that is yet to be added.
    if (showsOther || (index >= items.length && !place.unmarked)) return path.slice(0, depth)
  }
  return undefined
}
