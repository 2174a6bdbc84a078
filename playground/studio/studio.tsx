import { useState } from 'react'
import { flushSync } from 'react-dom'
import type { DocumentRecord } from '../cms/content/document-record.js'
import { useRecords } from './data/records.js'
import { DocumentForm, type FormTarget } from './form/document-form.js'
import { locationOf } from './preview/locations.js'
import { PreviewPane } from './preview/preview-pane.js'
import { usePreview } from './preview/use-preview.js'
import { PublishButton } from './publishing/publish-button.js'
import { DocumentList } from './shell/document-list.js'
import { Header } from './shell/header.js'
import { Notices } from './shell/notices.js'
import { PathsToggle } from './shell/paths-toggle.js'

/** A narrow window shows one of the panes at a time. */
const tabs = ['Documents', 'Form', 'Preview'] as const

/** The field that the address names, as the links of a page outside the studio do. */
const { id: linkedId, path: linkedPath } = Object.fromEntries(new URLSearchParams(location.search))
const linked = linkedId ? { id: linkedId, path: linkedPath } : undefined

export function Studio({ firstPath, previewUrl }: { firstPath: string; previewUrl: string }) {
  const records = useRecords()
  const [picked, setPicked] = useState<FormTarget | undefined>(linked)
  const [fullScreen, setFullScreen] = useState(false)
  const [tab, setTab] = useState<(typeof tabs)[number]>(linked ? 'Form' : 'Preview')

  const documentAt = (path: string) => records.find((record) => locationOf(record) === path)
  const target = picked ?? { id: documentAt(firstPath)?.id ?? 'home' }

  const preview = usePreview(previewUrl, firstPath, {
    onFocus: ({ node }) => node && setPicked({ id: node.id, path: node.path }),
    onEdit(editor) {
      if (editor === 'popover') {
        // The clicks before it asked the form to take the keyboard, which the popover now needs.
        return flushSync(() => setPicked((current) => current && { id: current.id }))
      }
      setFullScreen(false)
      setTab('Form')
      setPicked((current) => current && { ...current })
    },
    onPage(path) {
      const id = documentAt(path)?.id
      if (id) setPicked((current) => (current?.id === id ? current : { id }))
    },
  })
  const { connection } = preview

  function open({ id }: DocumentRecord) {
    setPicked({ id })
    setTab('Form')
    connection?.blur()
  }

  return (
    <div className={fullScreen ? 'studio full-screen' : 'studio'} data-tab={tab}>
      <Header>
        <PathsToggle />
        <PublishButton openId={target.id} onPage={preview.onPage} preview={connection} />
      </Header>
      <DocumentList
        openId={target.id}
        onPage={preview.onPage}
        onPick={(record) => {
          open(record)
          const location = locationOf(record)
          if (location) connection?.navigate(location)
        }}
        onPickFromPage={(record) => {
          open(record)
          connection?.flash({ id: record.id, scroll: true })
        }}
      />
      <main className="form" key={target.id}>
        <DocumentForm
          target={target}
          preview={connection}
          onLeaveForPage={() => setTab('Preview')}
        />
      </main>
      <PreviewPane preview={preview} fullScreen={fullScreen} onFullScreen={setFullScreen} />
      <nav className="tabs" aria-label="Panes">
        {tabs.map((name) => (
          <button key={name} aria-pressed={name === tab} onClick={() => setTab(name)}>
            {name}
          </button>
        ))}
      </nav>
      <Notices />
    </div>
  )
}
