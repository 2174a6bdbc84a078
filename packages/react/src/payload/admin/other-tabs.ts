// Payload has no drawer for a global or for another locale, so those are edited in another tab. Its
// URL names the field to show, and it tells the preview's tab when it has saved.

import { parsePath, type FieldNode } from '@inkpath/stega-encoder'
import { attempt, onAbort } from '@inkpath/stega-encoder/internal'
import type { DocumentRef } from '@inkpath/studio-bridge'
import { locate, type Model } from '../model.js'
import { revealField } from './form-elements.js'
import { onForms, type OpenForm } from './open-forms.js'

const PARAMETER = 'inkpath-field'

let channel: BroadcastChannel | undefined
/** One for the tab, because a channel does not hear itself. */
const saves = () => (channel ??= new BroadcastChannel('inkpath:payload'))

/** `admin` is the path that the panel's own begin with. */
export function fieldUrl(model: Model, admin: string, { id, path, locale }: FieldNode): string {
  const place = locate(model, id)!
  const query = new URLSearchParams({ ...(locale && { locale }), [PARAMETER]: path })
  return `${admin}${place.isGlobal ? '' : '/collections'}${place.path}?${query}`
}

export function showLinkedField(form: OpenForm, signal: AbortSignal) {
  const text = new URLSearchParams(location.search).get(PARAMETER)
  const path = text && attempt(() => parsePath(text))
  if (path) void revealField(form, path, signal)
}

export function announceSaves(own: OpenForm, signal: AbortSignal) {
  const stop = onForms(({ form, type }) => {
    if (form === own && type.endsWith('save')) saves().postMessage(form.ref)
  })
  onAbort(signal, stop)
}

export function onSaveInOtherTab(listener: (document: DocumentRef) => void): () => void {
  const hear = ({ data }: MessageEvent<DocumentRef>) => listener(data)
  saves().addEventListener('message', hear)
  return () => saves().removeEventListener('message', hear)
}
