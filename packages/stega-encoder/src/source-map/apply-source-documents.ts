import { checkOptions, keyRules } from '../encoding/check-options.js'
import type { KeyOptions } from '../encoding/options.js'
import type { DocumentAddress } from '../encoding/place.js'
import { addressByKey, selectedKey } from '../paths/item-segments.js'
import { formatPath } from '../paths/path.js'
import { segmentsOf } from '../paths/trail.js'
import { isContainer, memberOf, shallowCopy, type Container } from '../values/container.js'
import { keepUnchanged } from '../values/keep-unchanged.js'
import { ChangedDocument, haveSameItems, type Slot } from './changed-document.js'
import { branchOf, type MappingTree } from './mapping-tree.js'
import { readSourceMap, sourcesOf, type ReadSourceMap, type SourceMap } from './source-map.js'

export interface DocumentChange {
  id: string
  locale?: string
  /** The document as it is now; `null` if it was deleted. */
  value: object | null
  /** The document before the change. With it, changes that the result cannot show are noticed. */
  previous?: object | null
}

export interface AppliedDocuments<Result> {
  /** With every change that could be applied. Whatever did not change keeps its identity. */
  result: Result
  /** If `false`, the query must run again. */
  complete: boolean
  /** Why it is not complete. */
  reason?: string
}

/** The place in a changed document that a part of the result mirrors. */
type Mirror = Slot & { document: ChangedDocument }

const RESHAPED = 'a list or object with mapped parts changed its shape'

/** A live query applies changes under one source map at every keystroke. */
const readMaps = new WeakMap<object, ReadSourceMap | string>()

/** Lays changed documents over an unmarked result, following its source map. */
export function applySourceDocuments<Result>(
  result: Result,
  sourceMap: SourceMap | null | undefined,
  changes: readonly DocumentChange[],
  options: KeyOptions = {},
): AppliedDocuments<Result> {
  checkOptions('applySourceDocuments', options, keyRules())
  if (!Array.isArray(changes) || !changes.every(isChange)) {
    throw new TypeError('applySourceDocuments: `changes` must be a list of { id, value }.')
  }
  if (changes.length === 0) return { result, complete: true }
  const map = readOnce(sourceMap)
  if (typeof map === 'string') return { result, complete: false, reason: map }

  const addressItems = addressByKey(options.keyName)
  const documents = new Map<string, ChangedDocument | null>()
  for (const { value, previous, ...address } of changes) {
    documents.set(nameOf(address), value && new ChangedDocument(value, previous, addressItems))
  }
  const used = new Set<string>()
  let reason: string | undefined

  /** Where a mapping leads among the changed documents, if it can be followed there. */
  const follow = (mapping: unknown): Mirror | undefined => {
    const sources = sourcesOf(map, mapping)
    if (typeof sources === 'string') return undefined
    for (const source of sources) {
      const name = nameOf(source.document)
      const document = documents.get(name)
      if (document === undefined) continue
      used.add(name)
      const path = segmentsOf(source.path)
      if (document === null) reason ??= `${name} was deleted`
      else if (!source.derived) {
        const slot = document.find(path)
        if (slot) return { ...slot, document }
        reason ??= `${formatPath(path)} is gone from ${name}`
      } else if (!document.isUnchanged(path)) {
        reason ??= `the result holds a value computed from ${formatPath(path)} of ${name}`
      }
    }
    return undefined
  }

  function apply(value: unknown, tree: MappingTree | undefined, inherited?: Mirror): unknown {
    const mirror = tree?.mapping === undefined ? inherited : follow(tree.mapping)
    if (!tree?.children) {
      if (!mirror) return value
      const next = mirror.document.take(mirror)
      // A query gives `null` for a field that it names and the document lacks.
      if (next === undefined)
        return tree?.mapping === undefined || value === undefined ? next : null
      return keepUnchanged(value, next, addressItems)
    }

    // Parts of this value have mappings of their own, which name its members and item positions.
    const source = mirror && memberOf(mirror.parent, mirror.key)
    if (!isContainer(value)) {
      if (mirror && (source ?? null) !== (value ?? null)) reason ??= RESHAPED
      return value
    }
    const isList = Array.isArray(value)
    const fits = isList ? haveSameItems(value, source, addressItems) : isObject(source)
    if (mirror && !fits) reason ??= RESHAPED

    const segments = isList ? addressItems(value) : undefined
    const keys = isList
      ? value.keys()
      : new Set([...Object.keys(value), ...(fits ? Object.keys(source as Container) : [])])
    let copy: Container | undefined
    for (const key of keys) {
      const segment = fits ? key : segments?.[key as number]
      const sourceKey = fits ? key : typeof segment === 'object' && selectedKey(source, segment)
      const beneath =
        mirror && sourceKey !== undefined && sourceKey !== false
          ? { document: mirror.document, parent: source, key: sourceKey }
          : undefined
      const member = memberOf(value, key)
      const next = apply(member, branchOf(tree, key), beneath)
      if (Object.is(next, member)) continue
      copy ??= shallowCopy(value)
      if (next === undefined) delete copy[key]
      else Object.defineProperty(copy, key, { value: next, ...ORDINARY_MEMBER })
    }
    return copy ?? value
  }

  const applied = apply(result, map.tree) as Result
  for (const [name, document] of documents) {
    const path = used.has(name) ? document?.unappliedChange() : undefined
    if (path !== undefined) reason ??= `the result may depend on ${path || 'all'} of ${name}`
  }
  return reason ? { result: applied, complete: false, reason } : { result: applied, complete: true }
}

/** Unlike assigning, defining a new member is safe when its name is `__proto__`. */
const ORDINARY_MEMBER = { writable: true, enumerable: true, configurable: true }

function isChange(change: unknown): boolean {
  return typeof memberOf(change, 'id') === 'string' && typeof memberOf(change, 'value') === 'object'
}

function isObject(value: unknown): boolean {
  return isContainer(value) && !Array.isArray(value)
}

function nameOf({ id, locale }: DocumentAddress): string {
  return `document ${JSON.stringify(id)}${locale ? ` (${locale})` : ''}`
}

function readOnce(sourceMap: unknown): ReadSourceMap | string {
  if (!isContainer(sourceMap)) return readSourceMap(sourceMap)
  const map = readMaps.get(sourceMap) ?? readSourceMap(sourceMap)
  readMaps.set(sourceMap, map)
  return map
}
