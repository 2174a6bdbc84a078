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
import type { DocumentRef, DocumentValue } from '../protocol/documents.js'
import type { StudioMessages } from '../protocol/messages.js'
import { hasSameWords, looksAlike } from './compare-text.js'

type FieldChange = StudioMessages['fieldChange']

/** An unsaved value from a studio with no snapshots. `earlier` is its last one for that field. */
export type TypedValue = FieldChange & { earlier?: Json }

interface Typing extends FieldChange {
  /** The keystrokes before it, oldest first. A slow save or render may bring back any of them. */
  past: Json[]
  /** The fields within it that have been saved, and are the site's to show again. */
  saved: Set<string>
}

const MAX_PAST_VALUES = 200

/** A document at one moment. Revisions count its changes since it loaded, which is revision 0. */
interface Version {
  revision: number
  value: DocumentValue | null
  /** The value before it; `undefined` for the one that loaded. */
  previous: DocumentChange['previous']
}

/** Each field's saved and unsaved value, whether the page or the studio's form has changed it. */
export class FieldValues {
  readonly documents = new Map<string, { ref: DocumentRef; latest: Version; saved?: Version }>()
  /** By field, oldest first. */
  readonly typed = new Map<string, Typing>()
  /** What the CMS had of each document that has been unsaved ever since it loaded. */
  readonly loadedUnsaved = new Map<string, DocumentValue | null>()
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

  /** What the studio last typed into this field, or into an object around it. */
  typedAt(node: FieldNode): Json | undefined {
    const found = this.typingAt(node)
    return found && valueAt(found.typing.value, found.rest)
  }

  type(change: FieldChange): TypedValue {
    const key = fieldKey(change.node)
    const last = this.typed.get(key)
    const past = last ? [...last.past, last.value].slice(-MAX_PAST_VALUES) : []
    this.typed.delete(key)
    this.typed.set(key, { ...change, past, saved: new Set() })
    return { ...change, earlier: last?.value }
  }

  /**
   * The site or a query now has `held` in a field that had `before`. Such a studio never says
   * which value it saved, and a CMS may tidy it. So what was typed gives way to anything but the
   * old value or an earlier keystroke, and to those if they are a tidied form of it.
   */
  meetSaved(node: FieldNode, held: Json, before: Json | undefined) {
    const found = this.typingAt(node)
    if (!found) return
    const { typing, rest } = found
    const isSame = (other: Json | undefined) => `${held}` === `${other}`
    const [text, typed] = [`${held ?? ''}`, `${valueAt(typing.value, rest) ?? ''}`]
    const saved = isSame(before)
      ? looksAlike(text, typed)
      : hasSameWords(text, typed) || !typing.past.some((past) => isSame(valueAt(past, rest)))
    if (saved) typing.saved.add(fieldKey(node))
  }

  private typingAt(node: FieldNode) {
    for (const typing of [...this.typed.values()].reverse()) {
      const rest = pathBeneath(typing.node, node)
      if (rest) return typing.saved.has(fieldKey(node)) ? undefined : { typing, rest }
    }
    return undefined
  }

  record({ document: ref, previous, value }: DocumentChange) {
    const known = this.documents.get(documentKey(ref))
    const latest = { revision: known ? known.latest.revision + 1 : 0, value, previous }
    this.documents.set(documentKey(ref), { ...known, ref, latest })
    if (!known && !this.isSaved(ref)) this.loadedUnsaved.set(documentKey(ref), value)
    for (const [key, { node }] of this.typed) {
      const changed = previous && valueAt(previous, pathOf(node)) !== valueAt(value, pathOf(node))
      if (changed && isSameDocument(node, ref)) this.typed.delete(key)
    }
  }

  /** It holds through a reconnect, until the document has loaded again. */
  hear(document: DocumentRef, unsaved = false) {
    this.unsavedInStudio[unsaved ? 'add' : 'delete'](documentKey(document))
  }

  noteSaves() {
    for (const document of this.documents.values()) {
      const { ref, latest, saved } = document
      if (saved === latest || !this.isSaved(ref)) continue
      document.saved = latest
      this.loadedUnsaved.delete(documentKey(ref))
    }
  }

  /** A studio that has reloaded has dropped its unsaved values. */
  forgetStudio() {
    this.typed.clear()
  }
}
