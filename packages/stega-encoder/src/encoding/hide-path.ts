import { hide } from '../marks/encode.js'
import type { PathSegment } from '../paths/path.js'
import type { Trail } from '../paths/trail.js'

/** Every format spells such a key as it is. */
const PLAIN_KEY = /^[\w-]+$/

type Spell = (segment: PathSegment, first: boolean) => string

/** One spelling of paths, and the digits that have been worked out for it. */
export interface PathHider {
  spell: Spell
  /** A walk goes depth first, so the steps that a path shares are those of the one before it. */
  lastSteps: Trail[]
  lastDigits: string[]
  bySegment: Map<string | number, string>
  aroundKey: Map<string, [before: string, after: string]>
}

export function createPathHider(spell: Spell): PathHider {
  return { spell, lastSteps: [], lastDigits: [], bySegment: new Map(), aroundKey: new Map() }
}

/** The digits of a path. A step that paths share, or a name that recurs, is hidden once. */
export function hidePath(hider: PathHider, path: Trail): string {
  if (!path) return ''
  const { lastSteps, lastDigits } = hider
  const depth = lastSteps.lastIndexOf(path)
  if (depth >= 0) {
    while (lastSteps.length > depth + 1) lastSteps.pop()
    return lastDigits[depth]!
  }
  if (!path.parent) lastSteps.length = 0
  const digits = path.parent
    ? hidePath(hider, path.parent) + hideSegment(hider, path.segment)
    : hide(hider.spell(path.segment, true))
  lastDigits[lastSteps.length] = digits
  lastSteps.push(path)
  return digits
}

function hideSegment(hider: PathHider, segment: PathSegment): string {
  if (typeof segment === 'object') return hideItem(hider, segment)
  let digits = hider.bySegment.get(segment)
  if (digits === undefined)
    hider.bySegment.set(segment, (digits = hide(hider.spell(segment, false))))
  return digits
}

/** Every item has a key of its own, but what is spelled around a key recurs. */
function hideItem(
  { spell, aroundKey }: PathHider,
  segment: Exclude<PathSegment, string | number>,
): string {
  const name = Object.keys(segment)[0]!
  const key = segment[name]
  if (typeof key !== 'string' || !PLAIN_KEY.test(key)) return hide(spell(segment, false))
  let around = aroundKey.get(name)
  if (!around) {
    const sample = spell({ [name]: 'k' }, false)
    const at = sample.lastIndexOf('k')
    aroundKey.set(name, (around = [hide(sample.slice(0, at)), hide(sample.slice(at + 1))]))
  }
  return around[0] + hide(key) + around[1]
}
