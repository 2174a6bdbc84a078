import type { FieldNode, Json } from '@inkpath/stega-encoder'
import {
  documentKey,
  fieldKey,
  isSameDocument,
  pathBeneath,
  pathOf,
} from '@inkpath/stega-encoder/internal'
import { valueAt } from '../documents/patches/value-at.js'
import type { DocumentChange } from '../documents/store/document-store.js'
import type { DocumentRef, DocumentValue, Snapshot } from '../protocol/documents.js'
import type { StudioMessages } from '../protocol/messages.js'

type FieldChange = StudioMessages['fieldChange']

/** An unsaved value from a studio with no snapshots. `earlier` is its last one for that field. */
export type TypedValue = FieldChange & { earlier?: Json }

/** A document at one moment. Revisions count its changes since it loaded, which is revision 0. */
interface Version {
  revision: number
  value: DocumentValue | null
}

/** Each field's saved and unsaved value, whether the page or the studio's form has changed it. */
export class FieldValues {
  readonly documents = new Map<string, { ref: DocumentRef; latest: Version; saved?: Version }>()
  /** By field, oldest first. */
  readonly typed = new Map<string, FieldChange>()
  private readonly unsavedInStudio = new Set<string>()

  constructor(private readonly unsavedInPage: () => readonly DocumentRef[]) {}

  /** Whether the CMS has every edit of this document or, with none named, of all. */
  isSaved(document?: DocumentRef): boolean {
    const unsaved = [...this.unsavedInPage().map(documentKey), ...this.unsavedInStudio]
    return document ? !unsaved.includes(documentKey(document)) : !unsaved.length
  }

  /** The newest value, saved or not. `undefined` while it is unknown. */
  latest(node: FieldNode): Json | undefined {
    const typed = this.typedAt(node)
    if (typed !== undefined) return typed
    return valueAt(this.documents.get(documentKey(node))?.latest.value, pathOf(node))
  }

  /** The value as it was when the CMS last had every edit of its document. */
  saved(node: FieldNode): Json | undefined {
    return valueAt(this.documents.get(documentKey(node))?.saved?.value, pathOf(node))
  }

  /** What the studio last typed into this field, or into an object around it. */
  typedAt(node: FieldNode): Json | undefined {
    for (const { node: around, value } of [...this.typed.values()].reverse()) {
      const rest = pathBeneath(around, node)
      if (rest) return valueAt(value, rest)
    }
    return undefined
  }

  type(change: FieldChange): TypedValue {
    const key = fieldKey(change.node)
    const earlier = this.typed.get(key)?.value
    this.typed.delete(key)
    this.typed.set(key, change)
    return { ...change, earlier }
  }

  record({ document: ref, previous, value }: DocumentChange) {
    const known = this.documents.get(documentKey(ref))
    const latest = { revision: known ? known.latest.revision + 1 : 0, value }
    this.documents.set(documentKey(ref), { ...known, ref, latest })
    for (const [key, { node }] of this.typed) {
      const changed = previous && valueAt(previous, pathOf(node)) !== valueAt(value, pathOf(node))
      if (changed && isSameDocument(node, ref)) this.typed.delete(key)
    }
  }

  hear(snapshot: Snapshot) {
    this.unsavedInStudio[snapshot.unsaved ? 'add' : 'delete'](documentKey(snapshot))
  }

  noteSaves() {
    for (const document of this.documents.values()) {
      const { ref, latest, saved } = document
      if (saved !== latest && this.isSaved(ref)) document.saved = latest
    }
  }

  /** A studio that has reloaded has dropped its unsaved values. */
  forgetStudio() {
    this.unsavedInStudio.clear()
    this.typed.clear()
  }
}
