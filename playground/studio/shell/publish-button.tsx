import { useTransition } from 'react'
import { cms } from '../data/cms-client.js'
import { titleOf, useRecords } from '../data/records.js'
import { store, useDraft } from '../data/store.js'
import { clearProblem, reportProblem } from './problem.js'

/** Publishes the open document, with whatever was typed a moment ago. */
export function PublishButton({ id }: { id: string }) {
  const record = useRecords().find((record) => record.id === id)
  const draft = useDraft(id)
  const [publishing, startPublishing] = useTransition()
  const edited = draft !== undefined && JSON.stringify(draft) !== JSON.stringify(record?.value)

  async function publish() {
    clearProblem()
    try {
      await store.getDocument(id).commit()
      await cms.publish(id)
    } catch (error) {
      reportProblem('Not published', error)
    }
  }

  const changed = record && (record.unpublished || edited)
  return (
    <button
      className="publish"
      disabled={!changed || publishing}
      title={record && `“${titleOf(record)}” has ${changed ? '' : 'no '}unpublished changes`}
      onClick={() => startPublishing(publish)}
    >
      {changed ? 'Publish' : 'Published'}
    </button>
  )
}
