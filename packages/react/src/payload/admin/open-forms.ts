// The forms that are open in this tab: the document's own, and those in drawers above it. Each is
// the truth about its document for as long as it is open.

import { createListeners, isEqual, isSameDocument } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, DocumentValue } from '@inkpath/studio-bridge'
import { locate, type Field, type Model } from '../model.js'
import { documentValue, type Data } from './document-value.js'
import { formActions, type FormAction, type FormState } from './form-actions.js'
import type { Permissions } from './permissions.js'

/** What Payload's hooks say of a form, at its last render. */
export interface FormFacts {
  getData(): Data
  getFields(): FormState
  /** Applies them, and renders before it returns. */
  dispatch(actions: FormAction[]): void
  element(): HTMLElement | null
  permissions: Permissions
  modified: boolean
  /** `save` and `autosave` end by replacing the form's values with the server's. */
  busy?: 'loading' | 'save' | 'autosave'
  /** Locked by someone else, in the trash, or not this user's to update. */
  disabled: boolean
  /** The document as Payload last saved it. Each save gives a new object. */
  saved: unknown
}

export interface FormEvent {
  form: OpenForm
  type: 'open' | 'change' | 'close' | 'save' | 'autosave'
}

const forms = /* @__PURE__ */ new Set<OpenForm>()
const listeners = /* @__PURE__ */ createListeners<FormEvent>()

export const onForms = (listener: (event: FormEvent) => void) => listeners.add(listener)

export const allForms = () => [...forms]

/** The first that was opened, should a drawer show the same document again. */
export const formOf = (ref: DocumentRef) => allForms().find((is) => isSameDocument(is.ref, ref))

export class OpenForm {
  readonly fields: Field[]
  value: DocumentValue
  savedValue: DocumentValue
  /** Payload's `modified` also ends with a refused publish. This ends only with a save. */
  private touched = false
  private updatedAt: unknown
  private readonly rows = new Map<unknown, Data>()

  constructor(
    readonly model: Model,
    readonly ref: DocumentRef,
    public facts: FormFacts,
  ) {
    this.fields = locate(model, ref.id)!.entity.fields
    const data = facts.getData()
    this.value = this.read(data)
    this.updatedAt = data.updatedAt
    this.touched = facts.modified
    this.savedValue = this.touched ? this.read(facts.saved) : this.value
  }

  get isUnsaved(): boolean {
    return this.touched && !isEqual(this.savedValue, this.value)
  }

  /** Until the returned function is called. */
  open(): () => void {
    forms.add(this)
    listeners.notify({ form: this, type: 'open' })
    return () => {
      forms.delete(this)
      listeners.notify({ form: this, type: 'close' })
    }
  }

  update(facts: FormFacts) {
    const data = facts.getData()
    // "Revert to published" saves past the form, and then only fills it with the result.
    const isIdle = !facts.modified && !facts.busy && !this.facts.busy
    const wasSaved =
      facts.saved !== this.facts.saved || (isIdle && data.updatedAt !== this.updatedAt)
    const type = this.facts.busy === 'autosave' ? 'autosave' : 'save'
    this.facts = facts
    this.value = this.read(data)
    this.updatedAt = data.updatedAt
    this.touched = facts.modified || (this.touched && !wasSaved)
    if (!this.touched) this.savedValue = this.value
    else if (wasSaved) this.savedValue = this.read(facts.saved)
    listeners.notify({ form: this, type: wasSaved ? type : 'change' })
  }

  /** Checks an edit, and gives the function that makes it. */
  prepare(edit: (value: DocumentValue) => DocumentValue): () => void {
    const { model, fields, rows, facts } = this
    const [data, state] = [facts.getData(), facts.getFields()]
    const now = { model, fields, rows, data, state, permissions: facts.permissions }
    const actions = formActions(now, edit(this.read(data)))
    return () => {
      if (actions.length) facts.dispatch(actions)
      this.update({ ...this.facts, modified: this.facts.modified || actions.length > 0 })
    }
  }

  private read(data: unknown) {
    return documentValue(this.model, this.fields, data)
  }
}
