import { usePreviewFrame } from '@inkpath/react/studio'
import {
  resolveField,
  type DocumentRef,
  type FieldSelection,
  type Perspective,
} from '@inkpath/studio-bridge'
import { useEffect, useState } from 'react'
import { inkpathSchema } from '../../cms/content/inkpath-schema.js'
import { cms } from '../data/cms-client.js'
import { onRecord, titleOf, useRecords } from '../data/records.js'
import { store } from '../data/store.js'
import { reportProblem } from '../shell/problem.js'
import { pickPicture, uploadPicture } from '../pictures/picture-picker.js'

interface PreviewHandlers {
  /** The editor clicked a field in the preview. */
  onFocus(selection: FieldSelection): void
  /** The editor double-clicked one, and it opens in this editor. */
  onEdit(editor: 'form' | 'popover'): void
  /** The preview shows another page. */
  onPage(path: string): void
}

export type Preview = ReturnType<typeof usePreview>

/** Everything that the studio tells the preview, and hears from it. */
export function usePreview(firstUrl: string, firstPath: string, handlers: PreviewHandlers) {
  const [src, setSrc] = useState(firstUrl)
  const previewOrigin = new URL(src).origin
  /** Set while the preview has a window of its own. */
  const [closeWindow, setCloseWindow] = useState<() => void>()
  const [perspective, setPerspective] = useState<Perspective>('drafts')
  const [path, setPath] = useState(firstPath)
  const [onPage, setOnPage] = useState<DocumentRef[]>([])
  const [overlayOn, setOverlayOn] = useState(true)
  const [refreshing, setRefreshing] = useState(false)
  const records = useRecords()

  const frame = usePreviewFrame({
    previewOrigin,
    perspective,
    schema: inkpathSchema,
    documents: store,
    runQuery: cms.query,
    pickPicture,
    uploadPicture,
    onFocus: handlers.onFocus,
    onEdit({ node }) {
      // Sections and references open in the form. Inkpath's popover takes the rest.
      const value = node && store.getDocument(node).get()
      const inForm = !!node && resolveField(inkpathSchema, node, value).value?.type === 'object'
      handlers.onEdit(inForm ? 'form' : 'popover')
      return inForm
    },
    onNavigate({ url }) {
      setRefreshing(false)
      setPath(url)
      if (url !== path) handlers.onPage(url)
    },
    onDocuments: setOnPage,
    onToggle: setOverlayOn,
    onRefreshing: setRefreshing,
    onWindow: (opened) => setCloseWindow(() => opened && (() => opened.close())),
    onStatus({ diagnosis }) {
      // WebKit does this over plain HTTP, whatever its settings.
      if (diagnosis?.code !== 'cookie-refused' || !src.includes('//127.0.0.1:')) return
      cms.previewOnSameSite()
      cms.previewUrl(path).then(setSrc, (error) => reportProblem('Cannot show the preview', error))
    },
  })
  const { connection } = frame

  useEffect(
    () =>
      onRecord(({ id, type }, previous) => {
        if (previous) connection?.update({ source: 'mutation', document: { id, type } })
      }),
    [connection],
  )

  useEffect(() => {
    connection?.setTitles(Object.fromEntries(records.map((record) => [record.id, titleOf(record)])))
  }, [connection, records])

  // A reload of the studio comes back to the same page.
  useEffect(
    () => history.replaceState(null, '', `?${new URLSearchParams({ preview: path })}`),
    [path],
  )

  return {
    ...frame,
    src,
    closeWindow,
    previewOrigin,
    path,
    onPage,
    overlayOn,
    refreshing,
    perspective,
    setPerspective,
  }
}
