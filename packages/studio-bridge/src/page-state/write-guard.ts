import { formatPath, type FieldNode, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { isRecord, isSameDocument, pathOf, sharedStart } from '@inkpath/stega-encoder/internal'
import { resolveField, type ResolvedField } from '../documents/resolve-field.js'
import { itemsNamedBy } from '../documents/store/anchors.js'
import type { RefusedEdit } from '../documents/store/document-store.js'
import type { PreviewConnection } from '../preview/preview-connection.js'
import type { DocumentRef, Patch } from '../protocol/documents.js'
import { findChanges, isReached } from './find-changes.js'
import type { Freshness } from './freshness.js'
import { keyOf } from './same-item.js'

/** Why a field may not be written now. */
const REASONS = {
  published: 'This is the published page. Switch to drafts to edit.',
  readOnly: 'This field is read-only.',
  listChanged: 'The list has changed. Make this edit again once the page has refreshed.',
}

/** The paths that a patch goes by: its own, and those of the items that its operation names. */
function pathsIn({ path, op }: Patch): PathSegment[][] {
  const lastRemoved = 'endIndex' in op && op.endIndex ? [op.endIndex - 1] : []
  return [path, ...[...itemsNamedBy(op), ...lastRemoved].map((item) => [...path, item])]
}

/** A path and those within it. It stops at arrays: an item may be removed whatever it holds. */
function fieldsIn(value: Json | undefined, path: PathSegment[]): PathSegment[][] {
  if (!isRecord(value) || typeof path.at(-1) === 'number') return [path]
  return [path, ...Object.keys(value).flatMap((key) => fieldsIn(value[key], [...path, key]))]
}

/** The fields that differ, also within an item that has moved and is known by its key. */
function changedFields(
  before: Json | undefined,
  after: Json | undefined,
  start?: (string | number)[],
): PathSegment[][] {
  return findChanges(before, after, start).flatMap(({ path, previous, value }) => {
    if (!Array.isArray(previous) || !Array.isArray(value)) return fieldsIn(previous, path)
    const byKey = new Map(value.map((item) => [keyOf(item), item]))
    const keys = previous.map(keyOf)
    // Keys that repeat tell no item from another.
    if (byKey.size < value.length || new Set(keys).size < keys.length) return [path]
    const within = keys.flatMap((key, index) =>
      key !== undefined && byKey.has(key)
        ? changedFields(previous[index], byKey.get(key), [...path, index])
        : [],
    )
    return [path, ...within]
  })
}

/** Decides for every writer in the page: the popover, items, undo, plugins and the site's code. */
export class WriteGuard {
  /** Remembered through a lost connection, during which the store keeps the edits. */
  writable: boolean
  /** Fields whose item has moved while a plugin stays open on them. */
  readonly displaced = new Set<FieldNode>()

  constructor(
    private readonly connection: PreviewConnection,
    private readonly freshness: Freshness,
    private readonly load: (document: DocumentRef) => Json | undefined,
  ) {
    this.writable = connection.can('mutations')
  }

  /** The draft of a document, which starts to load, if the studio serves it. */
  draftOf(document: DocumentRef): Json | undefined {
    return this.writable || this.connection.can('snapshots') ? this.load(document) : undefined
  }

  /** What the schema says of a field. */
  describe(node: FieldNode): ResolvedField {
    const types = this.connection.latest('schema')?.types
    return resolveField(types, node, this.draftOf(node))
  }

  /** Whether an index in this path of the page's names another item by now. */
  isShifted(document: DocumentRef, path: readonly PathSegment[]): boolean {
    return path.some(
      (segment, depth) =>
        typeof segment === 'number' &&
        isReached(segment, this.freshness.shiftedFrom(document, path.slice(0, depth))),
    )
  }

  obstacleTo(document: DocumentRef, path: PathSegment[]) {
    return this.writable || this.freshness.published ? this.judge(document, [path]) : 'studioOnly'
  }

  /** For opening an editor, which the arriving page would cut off mid-word. */
  obstacleToTyping(document: DocumentRef, path: PathSegment[]) {
    return this.freshness.isReloading ? 'reloading' : this.obstacleTo(document, path)
  }

  allowsUndo = () => !this.freshness.published

  /** For the store. It keeps edits made before a studio connects, so `writable` does not count. */
  check(
    document: DocumentRef,
    patches: Patch[],
    before: Json,
    after: Json,
    tracked?: boolean,
  ): Omit<RefusedEdit, 'transaction'> | undefined {
    // Setting or unsetting an object may change a read-only field within it.
    const obstacle = this.isReadOnly(document, changedFields(before, after))
      ? 'readOnly'
      : this.judge(document, patches.flatMap(pathsIn), tracked)
    return obstacle && { obstacle, message: REASONS[obstacle] }
  }

  isStale(document: DocumentRef, path: PathSegment[]): boolean {
    return this.isShifted(document, path) || this.isDisplaced(document, path)
  }

  private judge(document: DocumentRef, paths: PathSegment[][], tracked = false) {
    if (this.freshness.published) return 'published'
    if (this.isReadOnly(document, paths)) return 'readOnly'
    return !tracked && paths.some((path) => this.isStale(document, path))
      ? 'listChanged'
      : undefined
  }

  private isDisplaced(document: DocumentRef, path: PathSegment[]): boolean {
    return [...this.displaced].some(
      (node) =>
        isSameDocument(node, document) &&
        sharedStart(pathOf(node), path).some((segment) => typeof segment === 'number'),
    )
  }

  private isReadOnly(document: DocumentRef, paths: PathSegment[][]): boolean {
    return paths.some((path) => this.describe({ ...document, path: formatPath(path) }).readOnly)
  }
}
