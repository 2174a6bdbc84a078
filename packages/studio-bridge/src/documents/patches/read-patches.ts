import { stegaClean, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { attempt, isRecord } from '@inkpath/stega-encoder/internal'
import type { Mutation, Operation, Patch, Transaction } from '../../protocol/documents.js'
import { refuse } from '../../protocol/failures.js'
import { childOf } from './value-at.js'

const MAX_DEPTH = 100
const MAX_SIZE = 10_000_000
/** What any value counts for, besides its text: a million values fill the limit. */
const VALUE_SIZE = 10

type JsonReader = (value: unknown, depth: number) => Json

/** Copies values as JSON without marks. All that one reader reads shares one limit on size. */
function createJsonReader(): JsonReader {
  let size = 0

  function count(amount: number) {
    size += amount
    if (size > MAX_SIZE) refuse(`The edit is larger than ${MAX_SIZE} characters. Split it.`)
  }

  return function read(value, depth): Json {
    if (depth > MAX_DEPTH) refuse(`The edit is circular, or nested over ${MAX_DEPTH} levels deep.`)
    count(VALUE_SIZE)
    if (typeof value === 'string') {
      const text = stegaClean(value)
      count(text.length)
      return text
    }
    if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value as Json
    if (Array.isArray(value)) return Array.from(value, (item) => read(item, depth + 1))

    const kind = Object.prototype.toString.call(value).slice(8, -1)
    if (kind !== 'Object') {
      refuse(`Only JSON can be saved, not ${typeof value === 'number' ? value : kind}.`)
    }
    const copy: Record<string, Json> = {}
    for (const [marked, child] of Object.entries(value as object)) {
      const key = read(marked, depth) as string
      if (key === '__proto__') refuse('A field cannot be named "__proto__".')
      if (child !== undefined) copy[key] = read(child, depth + 1)
    }
    return copy
  }
}

/** Ours, or one that `@sanity/mutate` built. An operation that we lack is refused by name. */
export interface PatchLike {
  path: readonly PathSegment[]
  op: Operation | { type: string }
}

/** Ours, or what `patch(id, …)` of `@sanity/mutate` built. */
export interface MutationLike {
  type: 'patch'
  id: string
  locale?: string
  patches: readonly PatchLike[]
}

const MAX_PATCHES = 10_000

type Check = (value: Json | undefined) => boolean

const isDefined: Check = (value) => value !== undefined
const isText: Check = (value) => typeof value === 'string'
const isNumber: Check = (value) => typeof value === 'number'
const isPosition: Check = (value) => value === 'before' || value === 'after'
const isItemRef: Check = (value) => {
  if (!isRecord(value)) return Number.isInteger(value)
  const keys = Object.values(value)
  return keys.length === 1 && (typeof keys[0] === 'string' || isNumber(keys[0]))
}

const FIELDS: Record<Operation['type'], Record<string, Check>> = {
  set: { value: isDefined },
  setIfMissing: { value: isDefined },
  editText: { from: isText, value: isText },
  unset: {},
  inc: { amount: isNumber },
  dec: { amount: isNumber },
  assign: { value: isRecord },
  insert: { items: Array.isArray, position: isPosition, referenceItem: isItemRef },
  replace: { items: Array.isArray, referenceItem: isItemRef },
  remove: { referenceItem: isItemRef },
  truncate: {
    startIndex: Number.isInteger,
    endIndex: (index) => index === undefined || Number.isInteger(index),
  },
  move: { item: isItemRef, position: isPosition, referenceItem: isItemRef },
}

function checkPath(path: Json): PathSegment[] {
  if (!Array.isArray(path) || !path.every((part) => typeof part === 'string' || isItemRef(part))) {
    refuse('A path is a list of names, indexes and keys. Build patches with at(path, operation).')
  }
  // We read own properties only, but the CMS behind us may be less careful.
  const reachesPrototype = path.some(
    (part, index) =>
      part === '__proto__' || (part === 'prototype' && path[index - 1] === 'constructor'),
  )
  if (reachesPrototype) refuse('A path cannot lead to a prototype.')
  return path as PathSegment[]
}

/** Checks patches, which may come off the wire, and copies them without marks. */
export function readPatches(patches: unknown, read = createJsonReader()): Patch[] {
  if (!Array.isArray(patches)) refuse('Patches come as a list, such as [at(path, set(value))].')
  if (patches.length > MAX_PATCHES) refuse(`The edit has over ${MAX_PATCHES} patches. Split it.`)

  return Array.from(patches, (patch) => {
    const path = checkPath(read(childOf(patch, 'path') ?? null, 0))
    const given = childOf(patch, 'op')
    const type = childOf(given, 'type')
    if (typeof type !== 'string' || !Object.hasOwn(FIELDS, type)) {
      const name = typeof type === 'string' ? type : typeof type
      refuse(`The operation "${name}" is not supported. Use ${Object.keys(FIELDS).join(', ')}.`)
    }
    const op: Record<string, Json> = { type }
    for (const [name, check] of Object.entries(FIELDS[type as Operation['type']])) {
      const field = childOf(given, name)
      if (field !== undefined) op[name] = read(field, path.length)
      if (!check(op[name])) refuse(`The "${name}" of "${type}" is missing or not valid.`)
    }
    return { path, op: op as Operation }
  })
}

/** As `readPatches`, for the mutations of a transaction. */
export function readMutations(mutations: unknown): Mutation[] {
  if (!Array.isArray(mutations)) refuse('Mutations come as a list.')
  const read = createJsonReader()

  return Array.from(mutations, (mutation) => {
    const [type, id, locale] = ['type', 'id', 'locale'].map((name) =>
      read(childOf(mutation, name) ?? null, 0),
    )
    if (type !== 'patch')
      refuse(`The mutation ${JSON.stringify(type)} is not supported. Use patch.`)
    if (childOf(childOf(mutation, 'options'), 'ifRevision')) {
      refuse('The option "ifRevision" is not supported: edits apply to the latest revision.')
    }
    if (!id || typeof id !== 'string' || (locale !== null && typeof locale !== 'string')) {
      refuse('A mutation needs the id of its document, and any locale, as strings.')
    }
    const patches = readPatches(childOf(mutation, 'patches'), read)
    return locale ? { type, id, locale, patches } : { type, id, patches }
  })
}

/** A copy of a transaction's `lists`. They only make a check stricter, so unusable ones are left out. */
export const readLists = (lists: Transaction['lists']) =>
  attempt(() => createJsonReader()(lists ?? [], 0) as unknown as Transaction['lists'])
