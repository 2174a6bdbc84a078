import { at, set } from '@inkpath/studio-bridge'
import { useEffect, useRef, useState, useTransition } from 'react'
import type { PendingChange } from '../../cms/content/document-record.js'
import { documentType } from '../../cms/content/document-types.js'
import { cms } from '../data/cms-client.js'
import { titleOf, useRecords } from '../data/records.js'
import { store } from '../data/store.js'
import { IconButton } from '../icon-button.js'
import { DifferenceRow } from './difference-row.js'
import { isSame, listDifferences } from './list-differences.js'

const count = ({ length }: unknown[]) => `${length} document${length === 1 ? '' : 's'}`

/** As an edit like any other, so that Undo brings the draft back. */
async function discard(changes: PendingChange[]) {
  await store.mutate(
    changes.map(({ id, value, published }) => ({
      type: 'patch',
      id,
      patches: Object.entries(published).flatMap(([name, was]) =>
        isSame(was, value[name]) ? [] : at([name], set(was)),
      ),
    })),
  )
  await Promise.all(changes.map(({ id }) => store.getDocument(id).commit()))
}

interface DocumentProps {
  change: PendingChange
  chosen: boolean
  onChoose(chosen: boolean): void
}

function ChangedDocument({ change, chosen, onChoose }: DocumentProps) {
  const records = useRecords()
  const type = documentType(change.type)!
  const differences = listDifferences(type, change.published, change.value, (id) => {
    const record = records.find((record) => record.id === id)
    return record ? titleOf(record) : id
  })
  return (
    <section aria-label={titleOf(change)}>
      <label>
        <input
          type="checkbox"
          checked={chosen}
          onChange={({ target }) => onChoose(target.checked)}
        />
        <b>{titleOf(change)}</b>
        <span className="overline">{type.title}</span>
      </label>
      <table>
        <thead className="overline">
          <tr>
            <th scope="col">Field</th>
            <th scope="col">Before</th>
            <th scope="col">After</th>
          </tr>
        </thead>
        <tbody>
          {differences.map((difference, index) => (
            <DifferenceRow key={index} difference={difference} />
          ))}
        </tbody>
      </table>
    </section>
  )
}

interface Props {
  /** The ids of the page's documents, and of the one in the form. */
  ids: string[]
  /** Every document with unpublished changes, as the CMS had them a moment ago. */
  initial: PendingChange[]
  onClose(): void
}

/** Shows what would be published, and publishes exactly that or discards it. */
export function ReviewDialog({ ids, initial, onClose }: Props) {
  const dialog = useRef<HTMLDialogElement>(null)
  const [all, setAll] = useState(initial)
  const [leftOut, setLeftOut] = useState<string[]>([])
  const [problem, setProblem] = useState<string>()
  const [busy, startWork] = useTransition()
  const changes = ids.flatMap((id) => all.find((change) => change.id === id) ?? [])
  const chosen = changes.filter(({ id }) => !leftOut.includes(id))
  const elsewhere = all.filter(({ id }) => !ids.includes(id))

  useEffect(() => dialog.current!.showModal(), [])

  const run = (action: (changes: PendingChange[]) => Promise<unknown>) => () =>
    startWork(async () => {
      try {
        await action(chosen)
        dialog.current?.close()
      } catch (error) {
        setProblem((error as Error).message)
        setAll(await cms.changes().catch(() => all))
      }
    })

  return (
    <dialog ref={dialog} className="review" aria-labelledby="review-title" onClose={onClose}>
      <header>
        <h2 id="review-title">Changes on this page</h2>
        <IconButton icon="close" label="Close" onClick={() => dialog.current!.close()} />
      </header>
      <div className="changes">
        {changes.map((change) => (
          <ChangedDocument
            key={change.id}
            change={change}
            chosen={chosen.includes(change)}
            onChoose={(on) =>
              setLeftOut(on ? leftOut.filter((id) => id !== change.id) : [...leftOut, change.id])
            }
          />
        ))}
        {!changes.length && <p>Everything on this page is published.</p>}
        {elsewhere.length > 0 && (
          <p>Changed elsewhere, and not included: {elsewhere.map(titleOf).join(', ')}.</p>
        )}
      </div>
      {problem && <p role="alert">{problem}</p>}
      <footer>
        <button className="discard" disabled={busy || !chosen.length} onClick={run(discard)}>
          Discard changes
        </button>
        <small>Undo brings them back.</small>
        <button className="publish" disabled={busy || !chosen.length} onClick={run(cms.publish)}>
          Publish {count(chosen)}
        </button>
      </footer>
    </dialog>
  )
}
