'use client'

// The plugin's component in each of Payload's edit views. It draws nothing but a drawer: every view
// lists its form as open, and the one beside the preview connects to it.

import { contain } from '@inkpath/stega-encoder/internal'
import {
  toast,
  useAuth,
  useDocumentDrawer,
  useDocumentDrawerContext,
  useLivePreviewContext,
} from '@payloadcms/ui'
import { useEffect, useState, type ReactNode } from 'react'
import { locate } from '../model.js'
import { connectPanel, type PanelOptions } from './connect-panel.js'
import type { OpenForm } from './open-forms.js'
import { fieldUrl, showLinkedField } from './other-tabs.js'
import { useOpenForm, useRoutes } from './use-open-form.js'

interface Related {
  collectionSlug: string
  id: string
}

/** Opens for each new `document` object, so also for the same document again. */
function RelatedDrawer({ document }: { document: Related }) {
  const [Drawer, , { openDrawer }] = useDocumentDrawer(document)
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a new `openDrawer` is no request
  useEffect(() => openDrawer(), [document])
  return <Drawer />
}

/** The frame or the popup. Payload keeps both in refs, which it sets as it renders. */
function usePreviewWindow() {
  const { url, previewWindowType, iframeRef, popupRef } = useLivePreviewContext()
  const [target, setTarget] = useState<PanelOptions['target']>()
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a ref is no dependency
  useEffect(() => {
    setTarget((previewWindowType === 'popup' ? popupRef : iframeRef)?.current ?? undefined)
  })
  return { target, previewOrigin: url && new URL(url, location.href).origin }
}

function Preview({ form, sources }: { form: OpenForm; sources: boolean }) {
  const { target, previewOrigin } = usePreviewWindow()
  const { api, admin } = useRoutes()
  const { user, permissions } = useAuth()
  const [related, setRelated] = useState<Related>()
  const scope = `${user?.collection}/${user?.id}`
  const readable = Object.entries(permissions?.globals ?? {})
    .flatMap(([slug, may]) => (may === true || may.read ? `globals/${slug}` : []))
    .join()

  useEffect(() => {
    const life = new AbortController()
    showLinkedField(form, life.signal)
    return () => life.abort()
  }, [form])

  useEffect(() => {
    if (!target || !previewOrigin) return
    const life = new AbortController()
    const options: PanelOptions = {
      ...{ form, target, previewOrigin, scope, api, sources },
      globals: readable ? readable.split(',') : [],
      openDrawer: (collectionSlug, id) => setRelated({ collectionSlug, id }),
      offerTab(node) {
        const { title } = locate(form.model, node.id)!.entity
        const locale = node.locale === form.ref.locale ? '' : ` (${node.locale})`
        const onClick = () => open(fieldUrl(form.model, admin, node))
        const action = { label: 'Open in a new tab', onClick }
        toast.info(`This belongs to ${title}${locale}.`, { id: 'inkpath', action })
      },
      warn: (message) => toast.warning(message, { id: 'inkpath' }),
    }
    contain("connecting to Payload's preview", () => connectPanel(options, life.signal))
    return () => life.abort()
  }, [form, target, previewOrigin, scope, api, admin, sources, readable])

  return related && <RelatedDrawer document={related} />
}

/** For Payload's import map. The plugin adds it to the config. */
export function VisualEditing({ sources = true }: { sources?: boolean }): ReactNode {
  const form = useOpenForm()
  const { drawerSlug } = useDocumentDrawerContext()
  return form && !drawerSlug ? <Preview form={form} sources={sources} /> : null
}
