// The source of the admin panel's document store. It reads a document from its open form, or else
// from the REST API, and writes only into forms. Saving stays Payload's: until then a snapshot is
// `held`, so the page neither calls the edit saved nor refreshes for it.

import { createListeners, documentKey, isEqual } from '@inkpath/stega-encoder/internal'
import {
  applyPatches,
  type DocumentRef,
  type DocumentSource,
  type DocumentValue,
  type Mutation,
  type Snapshot,
} from '@inkpath/studio-bridge'
import { locate, type Model } from '../model.js'
import { documentValue } from './document-value.js'
import { refuse } from './form-actions.js'
import { formOf, onForms, type OpenForm } from './open-forms.js'

/** The store has one save under way for each document, so a few ids are enough. */
const RECENT_IDS = 32

const nextFormEvent = () =>
  new Promise<void>((resolve) => {
    const stop = onForms(() => (stop(), resolve()))
  })

export interface FormSource extends DocumentSource {
  /** Whether the page has asked for this document, and so hears of its changes. */
  serves(ref: DocumentRef): boolean
  /** It was saved somewhere else, in any locale. */
  reload(id: string): void
}

/** `api` is the URL that the REST API's paths begin with. */
export function formSource(model: Model, api: string): FormSource {
  const served = new Map<string, { ref: DocumentRef; last?: Snapshot }>()
  const listeners = createListeners<Snapshot>()
  let applied: string[] = []
  let revision = 0

  function fromForm(form: OpenForm): Snapshot {
    const held = form.isUnsaved && { held: true, savedValue: form.savedValue }
    return { ...form.ref, value: form.value, revision: ++revision, includes: applied, ...held }
  }

  async function fromApi(ref: DocumentRef): Promise<Snapshot> {
    const { path, type, entity } =
      locate(model, ref.id) ??
      refuse(`Payload has no document "${ref.id}". Its ids look like pages/1 or globals/footer.`)
    // Counted now, so that a form which opens meanwhile has the later word.
    const asked = ++revision
    const query = new URLSearchParams({ depth: '0', draft: 'true', 'fallback-locale': 'none' })
    if (ref.locale) query.set('locale', ref.locale)
    const response = await fetch(`${api}${path}?${query}`, { credentials: 'include' })
    if (response.status === 403) refuse(`You may not read this ${entity.title}.`)
    if (!response.ok && response.status !== 404) {
      throw new Error(`Payload answered ${response.status}.`)
    }
    const value = response.ok ? documentValue(model, entity.fields, await response.json()) : null
    return { ...ref, type, value, revision: asked }
  }

  async function load(ref: DocumentRef): Promise<Snapshot> {
    const form = formOf(ref)
    served.set(documentKey(ref), { ref })
    return form ? fromForm(form) : fromApi(ref)
  }

  function reload(id: string) {
    for (const { ref } of [...served.values()]) {
      // If it fails, the page keeps the last value, and the site's refresh shows the new one.
      if (ref.id === id) load(ref).then(listeners.notify, () => {})
    }
  }

  function report(form: OpenForm) {
    const known = served.get(documentKey(form.ref))
    if (!known || formOf(form.ref) !== form) return
    const [last, next] = [known.last, fromForm(form)]
    if (last && last.held === next.held && isEqual(last.value, next.value)) return
    listeners.notify((known.last = next))
  }

  function writableForm({ id, locale }: Mutation): OpenForm {
    const title = locate(model, id)?.entity.title ?? 'document'
    const form = formOf({ id, locale }) ?? refuse(`This ${title} is not open. Click it to open it.`)
    if (form.facts.disabled && !form.facts.busy) refuse(`This ${title} is read-only or locked.`)
    return form
  }

  return {
    load,
    reload,
    mergesText: true,
    serves: (ref) => served.has(documentKey(ref)),
    async save({ id, mutations }) {
      // Payload would replace what is written during its save with what it has saved.
      while (mutations.some((mutation) => formOf(mutation)?.facts.busy)) await nextFormEvent()
      const forms = mutations.map(writableForm)
      if (!applied.includes(id)) {
        const writes = [...new Set(forms)].map((form) => {
          const patches = mutations.flatMap((is, index) =>
            forms[index] === form ? is.patches : [],
          )
          return form.prepare((value) => applyPatches(value, patches) as DocumentValue)
        })
        applied = [...applied, id].slice(-RECENT_IDS)
        for (const write of writes) write()
      }
      return forms.map(fromForm)
    },
    subscribe(listener) {
      const stops = [
        listeners.add(listener),
        // What a drawer held unsaved goes with it.
        onForms(({ form, type }) => (type === 'close' ? reload(form.ref.id) : report(form))),
      ]
      return () => stops.forEach((stop) => stop())
    },
  }
}
