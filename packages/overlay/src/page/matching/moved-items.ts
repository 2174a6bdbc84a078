// A built page shows a list as it was. Its items may have no keys, so a value that only one item
// had, and that only another has now, is what tells of a move.

import { append } from './catalog.js'

type Values = Iterable<readonly [path: string, value: unknown]>

export const withoutIndexes = (path: string, value: unknown) =>
  `${path.replace(/\[\d+\]/g, '')} ${value}`

/** The paths of the items that a field is in, the outermost first. */
const itemsOf = (path: string) =>
  Array.from(path.matchAll(/\[\d+\]/g), (index) => path.slice(0, index.index + index[0].length))

function placesOf(values: Values) {
  const places = new Map<string, string[]>()
  for (const [path, value] of values) append(places, withoutIndexes(path, value), path)
  return places
}

/** Gives a test of whether a path goes through an index that now means another item. */
export function findMoves(built: Values, saved: Values): (path: string) => boolean {
  const now = placesOf(saved)
  const displaced = new Set<string>()
  for (const [name, before] of placesOf(built)) {
    const after = now.get(name)
    if (before.length !== 1 || after?.length !== 1) continue
    const [from, to] = [itemsOf(before[0]!), itemsOf(after[0]!)]
    const level = from.findIndex((item, at) => item !== to[at])
    if (level >= 0) displaced.add(from[level]!).add(to[level]!)
  }
  return (path) => itemsOf(path).some((item) => displaced.has(item))
}
