import type { DocumentRef, StudioConnection } from '@inkpath/studio-bridge'
import { useState, useTransition } from 'react'
import type { PendingChange } from '../../cms/content/document-record.js'
import { cms } from '../data/cms-client.js'
import { useRecords } from '../data/records.js'
import { useStoreState } from '../data/store.js'
import { clearProblem, reportProblem } from '../shell/problem.js'
import { ReviewDialog } from './review-dialog.js'

interface Props {
  /** The document in the form. */
  openId: string
  onPage: readonly DocumentRef[]
  preview: StudioConnection | undefined
}

/** Saves whatever was typed a moment ago, then opens the review of the page's changes. */
export function PublishButton({ openId, onPage, preview }: Props) {
  const records = useRecords()
  const { saving } = useStoreState()
  const [changes, setChanges] = useState<PendingChange[]>()
  const [opening, startOpening] = useTransition()
  const ids = [...new Set([openId, ...onPage.map(({ id }) => id)])]
  const changed =
    saving !== 'saved' || records.some(({ id, unpublished }) => unpublished && ids.includes(id))

  async function review() {
    clearProblem()
    try {
      await preview?.flush()
      setChanges(await cms.changes())
    } catch (error) {
      reportProblem('Not published', error)
    }
  }

  return (
    <>
      <button
        className="publish"
        disabled={!changed}
        aria-busy={opening}
        aria-haspopup="dialog"
        title={`This page has ${changed ? '' : 'no '}unpublished changes`}
        onClick={() => opening || startOpening(review)}
      >
        {changed ? 'Publish' : 'Published'}
      </button>
      {changes && (
        <ReviewDialog ids={ids} initial={changes} onClose={() => setChanges(undefined)} />
      )}
    </>
  )
}
