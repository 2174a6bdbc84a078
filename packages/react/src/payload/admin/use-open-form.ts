'use client'

import { report } from '@inkpath/stega-encoder/internal'
import {
  useAllFormFields,
  useConfig,
  useDocumentInfo,
  useForm,
  useFormBackgroundProcessing,
  useFormInitializing,
  useFormModified,
  useFormProcessing,
  useLocale,
  useTranslation,
} from '@payloadcms/ui'
import { useEffect, useLayoutEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { useLatest } from '../../latest-props.js'
import { locate, MODEL_PATH, type Model } from '../model.js'
import { OpenForm, type FormFacts } from './open-forms.js'
import { announceSaves } from './other-tabs.js'

/** By language. The config does not change while the panel is open. */
const models = /* @__PURE__ */ new Map<string, Promise<Model>>()

async function fetchModel(api: string, language: string): Promise<Model> {
  const headers = { 'Accept-Language': language }
  const response = await fetch(api + MODEL_PATH, { credentials: 'include', headers })
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}.`)
  return response.json()
}

/** Where the REST API and the panel are. The panel's own path tells Next.js's `basePath`. */
export function useRoutes() {
  const { routes } = useConfig().config
  const { pathname } = typeof location === 'undefined' ? { pathname: '' } : location
  const admin = routes.admin.replace(/\/$/, '')
  const base = pathname.slice(0, Math.max(0, pathname.search(`${admin}/(collections|globals)/`)))
  return { api: base + routes.api, admin: base + admin }
}

function useModel(): Model | undefined {
  const { api } = useRoutes()
  const { language } = useTranslation().i18n
  const [model, setModel] = useState<Model>()
  useEffect(() => {
    let isCurrent = true
    if (!models.has(language)) models.set(language, fetchModel(api, language))
    models.get(language)!.then(
      (loaded) => isCurrent && setModel(loaded),
      (error) => {
        models.delete(language)
        report("loading Payload's config", error)
      },
    )
    return () => void (isCurrent = false)
  }, [api, language])
  return model
}

function useFormFacts(): FormFacts {
  const { getData, getFields, dispatchFields, setModified, formRef, disabled } = useForm()
  const { data, docPermissions } = useDocumentInfo()
  const loading = useFormInitializing()
  const saving = useFormProcessing()
  const autosaving = useFormBackgroundProcessing()
  // Only so that each change renders.
  useAllFormFields()
  return {
    ...{ getData, getFields, disabled },
    element: () => formRef.current,
    dispatch: (actions) =>
      flushSync(() => {
        actions.forEach((action) => dispatchFields(action))
        setModified(true)
      }),
    permissions: docPermissions?.fields,
    modified: useFormModified(),
    busy: loading ? 'loading' : saving ? 'save' : autosaving ? 'autosave' : undefined,
    saved: data,
  }
}

/** Lists the form around this component as open. A document has an address once it is created. */
export function useOpenForm(): OpenForm | undefined {
  const model = useModel()
  const facts = useFormFacts()
  const latest = useLatest(facts)
  const { id: key, collectionSlug, globalSlug } = useDocumentInfo()
  const { code } = useLocale()
  const locale = useConfig().config.localization ? code : undefined
  const id = globalSlug ? `globals/${globalSlug}` : key && `${collectionSlug}/${key}`
  const isReady = facts.busy !== 'loading'
  const [form, setForm] = useState<OpenForm>()

  useEffect(() => {
    const type = model && id && locate(model, id)?.type
    if (!type || !isReady) return
    const life = new AbortController()
    const opened = new OpenForm(model, { id, type, ...(locale && { locale }) }, latest.current)
    const close = opened.open()
    announceSaves(opened, life.signal)
    setForm(opened)
    return () => {
      life.abort()
      close()
      setForm(undefined)
    }
  }, [model, id, locale, isReady, latest])

  useLayoutEffect(() => form?.update(facts))
  return form
}
