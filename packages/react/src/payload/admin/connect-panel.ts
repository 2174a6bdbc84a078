// Makes Payload's admin panel a studio: a click in the page shows its field, the form's focus shows
// in the page, and edits go through the open forms.

import { formatPath, type FieldNode, type Json } from '@inkpath/stega-encoder'
import { isEqual, messageOf, onAbort, pathOf } from '@inkpath/stega-encoder/internal'
import {
  connectStudio,
  createDocumentStore,
  type DocumentRef,
  type StudioConnection,
  type StudioOptions,
} from '@inkpath/studio-bridge'
import { locate } from '../model.js'
import { referencesIn } from './document-value.js'
import { stepsOf } from './field-paths.js'
import { fitPreview, focusedPath, revealField, SAVE_BUTTONS } from './form-elements.js'
import { formSource } from './form-source.js'
import { allForms, formOf, onForms, type OpenForm } from './open-forms.js'
import { onSaveInOtherTab } from './other-tabs.js'
import { schemaOf } from './schema.js'

/** A click may be half of a double-click, which scrolling or a drawer would spoil. */
const DOUBLE_CLICK_MS = 350
/** A page that does not answer must not keep the editor from saving. */
const FLUSH_MS = 2000
/** Each costs a request. */
const MAX_PAGE_DOCUMENTS = 60

export interface PanelOptions extends Pick<StudioOptions, 'target' | 'previewOrigin' | 'scope'> {
  /** The form that the preview belongs to. */
  form: OpenForm
  api: string
  /** Whether the page is told to search itself for the form's text, and for these globals'. */
  sources: boolean
  globals: string[]
  openDrawer(collection: string, key: string): void
  /** For what no drawer can show: a global, or another locale. */
  offerTab(node: FieldNode): void
  warn(message: string): void
}

/** Holds a click on Save or Publish back until the page's last keystrokes are in the form. */
function flushBeforeSaving(studio: StudioConnection, options: PanelOptions, signal: AbortSignal) {
  let passing = false
  async function hold(event: MouseEvent) {
    const button = (event.target as Element).closest?.<HTMLElement>(SAVE_BUTTONS)
    if (passing || studio.status.state !== 'connected') return
    if (!button || !options.form.facts.element()?.contains(button)) return
    event.preventDefault()
    event.stopPropagation()
    const patience = new Promise((resolve) => setTimeout(resolve, FLUSH_MS))
    await Promise.race([studio.flush(), patience]).catch((error) => options.warn(messageOf(error)))
    passing = true
    button.click()
    passing = false
  }
  addEventListener('click', hold, { capture: true, signal })
}

export function connectPanel(options: PanelOptions, signal: AbortSignal) {
  const { form: main, target, previewOrigin, scope } = options
  const { model } = main
  const source = formSource(model, options.api)
  // Payload itself asks before a form with changes is left.
  const documents = createDocumentStore(source, { confirmUnload: false })
  onAbort(signal, documents.destroy)
  /** The showing of a clicked field, while it is under way. */
  let showing: AbortController | undefined
  let focused: FieldNode | undefined

  /** A field that is not localized is the same in every locale's form. */
  function formShowing(node: FieldNode): OpenForm | undefined {
    const isShared = (form: OpenForm) =>
      form.ref.id === node.id && !stepsOf(form, pathOf(node)).steps.some((is) => is.field.localized)
    return formOf(node) ?? allForms().find(isShared)
  }

  async function showNow(node: FieldNode, until: AbortSignal) {
    const place = locate(model, node.id)
    if (!place) return options.warn(`Payload has no document "${node.id}".`)
    if (!formShowing(node)) {
      if (place.isGlobal || node.locale !== main.ref.locale) return options.offerTab(node)
      options.openDrawer(place.type, place.key)
      await new Promise((resolve) => {
        const stop = onForms(() => formShowing(node) && resolve(stop()))
        onAbort(until, stop)
      })
    }
    const form = formShowing(node)!
    await revealField(form, pathOf(node), until)
    focused = focusedNode(form)
  }

  function show(node: FieldNode | undefined, delay: number) {
    showing?.abort()
    const current = (showing = node && new AbortController())
    if (!current) return
    const timer = setTimeout(async () => {
      await showNow(node, current.signal)
      if (showing === current) showing = undefined
    }, delay)
    onAbort(current.signal, () => clearTimeout(timer))
  }
  const stopShowing = () => show(undefined, 0)

  const studio = connectStudio({
    ...{ target, previewOrigin, scope, documents },
    onFocus({ node }) {
      focused = undefined
      show(node, DOUBLE_CLICK_MS)
    },
    onEdit({ node }) {
      const isElsewhere = Boolean(node && !formOf(node))
      show(isElsewhere ? node : undefined, 0)
      return isElsewhere
    },
  })
  onAbort(signal, stopShowing, studio.destroy)
  flushBeforeSaving(studio, options, signal)
  if (target instanceof Element) fitPreview(target, signal)

  function focusedNode(form: OpenForm): FieldNode | undefined {
    const path = focusedPath(form)
    return path?.length ? { ...form.ref, path: formatPath(path) } : undefined
  }

  function followFocus() {
    if (showing || !document.hasFocus() || document.activeElement === target) return
    const node = allForms().map(focusedNode).find(Boolean)
    if (isEqual(node, focused)) return
    focused = node
    if (node) studio.focus(node)
    else studio.blur()
  }
  for (const type of ['focusin', 'selectionchange']) {
    document.addEventListener(type, followFocus, { signal })
  }
  // The editor has gone on in the form, and must not have the keyboard taken away.
  for (const type of ['pointerdown', 'keydown']) {
    document.addEventListener(type, stopShowing, { capture: true, signal })
  }

  const told = new Map<string, unknown>()
  function tell<Value>(what: string, value: Value, send: (value: Value) => void) {
    if (told.has(what) && isEqual(told.get(what), value)) return
    told.set(what, value)
    send(value)
  }

  function describePage() {
    const { permissions, disabled, busy } = main.facts
    // A form is also disabled while it saves, which makes nothing read-only.
    if (!busy || !told.has('permissions')) {
      tell('permissions', !(disabled && !busy) && permissions, (own) =>
        // Another document's permissions are known, and checked, once its form is open.
        studio.setSchema(schemaOf(model, (type) => type !== main.ref.type || own)),
      )
    }
    if (!options.sources) return
    const ids = new Set([main.ref.id, ...options.globals, ...referencesIn(main.value)])
    const refs = [...ids].slice(0, MAX_PAGE_DOCUMENTS).flatMap((id): DocumentRef | [] => {
      const type = locate(model, id)?.type
      return type ? { ...main.ref, id, type } : []
    })
    tell('documents', refs, studio.setPageDocuments)
  }

  let titles: Record<string, string> = {}
  function noteTitle(id: string, value: Record<string, Json> | null) {
    const entity = locate(model, id)?.entity
    const title = value?.[entity?.titleField ?? '']
    if (entity) titles = { ...titles, [id]: (typeof title === 'string' && title) || entity.title }
    tell('titles', titles, studio.setTitles)
  }

  onAbort(
    signal,
    onSaveInOtherTab((document) => {
      source.reload(document.id)
      studio.update({ source: 'mutation', document })
    }),
    documents.onChange(({ document, value }) => noteTitle(document.id, value)),
    onForms(({ form, type }) => {
      if (form === main) describePage()
      // A page that has the document refreshes by itself, and waits until the typing rests.
      if (type === 'save' || (type === 'autosave' && !source.serves(form.ref))) {
        studio.update({ source: 'mutation', document: form.ref })
      }
    }),
  )
  describePage()
}
