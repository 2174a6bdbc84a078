import type { RefusedEdit } from '@inkpath/studio-bridge'
import { useState, type ReactNode } from 'react'
import { store, useStoreState } from '../data/store.js'
import { IconButton } from '../icon-button.js'
import { clearProblem, useProblem } from './problem.js'

function typedText({ transaction }: RefusedEdit): string | undefined {
  return transaction.mutations
    .flatMap(({ patches }) => patches)
    .flatMap(({ op }) => ('value' in op && typeof op.value !== 'object' ? `${op.value}` : []))
    .at(-1)
}

// If it is refused again, it is listed again.
const retry = (edit: RefusedEdit) => store.retry(edit).catch(() => {})

function Notice(props: {
  title: string
  message: string
  children?: ReactNode
  onDismiss?(): void
}) {
  return (
    <div className="notice" role="alert">
      <b>{props.title}</b>
      {props.onDismiss && <IconButton icon="close" label="Dismiss" onClick={props.onDismiss} />}
      <p>{props.message}</p>
      {props.children}
    </div>
  )
}

function Version(props: { title: string; text: string; action: string; onKeep(): void }) {
  return (
    <div className="version">
      <span className="hint">{props.title}</span>
      <button onClick={props.onKeep}>{props.action}</button>
      <textarea aria-label={props.title} readOnly value={props.text} />
    </div>
  )
}

function Refusal({ edit }: { edit: RefusedEdit }) {
  const { conflict } = edit
  const dismiss = () => store.dismiss(edit)
  if (conflict) {
    const message = 'Someone else changed the same words. Choose the version to keep.'
    return (
      <Notice title="Not saved" message={message}>
        <Version
          title="Your version"
          text={conflict.mine}
          action="Keep mine"
          onKeep={() => retry(edit)}
        />
        <Version
          title="Their version"
          text={conflict.theirs}
          action="Keep theirs"
          onKeep={dismiss}
        />
      </Notice>
    )
  }
  const text = typedText(edit)
  return (
    <Notice title="Not saved" message={edit.message} onDismiss={dismiss}>
      {text && <textarea aria-label="What you typed" readOnly value={text} />}
      <div className="actions">
        <button onClick={() => store.discard(edit)}>Discard</button>
        {!edit.displaced && edit.obstacle !== 'readOnly' && (
          <button onClick={() => retry(edit)}>Try again</button>
        )}
      </div>
    </Notice>
  )
}

/** Failed actions, and edits that were rolled back, with their text kept at hand. */
export function Notices() {
  const problem = useProblem()
  const { refused, skipped } = useStoreState()
  const [seen, setSeen] = useState(skipped)
  return (
    <div className="notices">
      {refused.map((edit) => (
        <Refusal key={edit.transaction.id} edit={edit} />
      ))}
      {skipped && skipped !== seen && (
        <Notice
          title="Not undone"
          message="One of your changes was not taken back, because someone has changed it since."
          onDismiss={() => setSeen(skipped)}
        />
      )}
      {problem && <Notice {...problem} onDismiss={clearProblem} />}
    </div>
  )
}
