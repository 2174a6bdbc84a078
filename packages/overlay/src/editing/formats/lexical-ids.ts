// Payload gives ids to its blocks, links and uploads. Pasting or splitting one must not repeat its id.

import type { Json } from '@inkpath/stega-encoder'
import { newKey } from '../random-keys.js'
import { isObject, listOf, without } from './format.js'

/** The node with each id in it mapped: the same object if none changes. */
function mapIds(node: Json, map: (id: string) => string): Json {
  if (!isObject(node)) return node
  let next = node
  const isBlock = node.type === 'block' || node.type === 'inlineBlock'
  const hasOwn = node.type === 'link' || node.type === 'autolink' || node.type === 'upload'
  const id = isBlock ? without(node.fields).id : hasOwn && node.id
  const mapped = typeof id === 'string' ? map(id) : id
  if (mapped && mapped !== id)
    next = {
      ...node,
      ...(isBlock ? { fields: { ...without(node.fields), id: mapped } } : { id: mapped }),
    }
  const before = listOf(node.children)
  const children = before.map((child) => mapIds(child, map))
  return children.some((child, index) => child !== before[index]) ? { ...next, children } : next
}

/** A copy keeps its new id from one keystroke to the next. */
const givenIds = /* @__PURE__ */ new WeakMap<readonly Json[], Map<string, string>>()

/** Gives new ids to all but the first with each id. Repeats that were stored are left alone. */
export function renewRepeatedIds(blocks: Json[], stored: readonly Json[]): Json[] {
  const given = givenIds.get(stored) ?? new Map<string, string>()
  givenIds.set(stored, given)
  const [allowed, used] = [new Map<string, number>(), new Map<string, number>()]
  const count = (counts: Map<string, number>, id: string) =>
    counts.set(id, (counts.get(id) ?? 0) + 1).get(id)!
  for (const block of stored) mapIds(block, (id) => (count(allowed, id), id))

  function claim(id: string) {
    const turn = count(used, id)
    if (turn <= (allowed.get(id) ?? 1)) return id
    const name = `${turn} ${id}`
    if (!given.has(name)) given.set(name, newKey())
    return given.get(name)!
  }

  // Blocks that were not edited have the first claim.
  const untouched = new Set(stored)
  const claimed = blocks.map((block) =>
    untouched.delete(block) ? mapIds(block, claim) : undefined,
  )
  return blocks.map((block, index) => claimed[index] ?? mapIds(block, claim))
}
