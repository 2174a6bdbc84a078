import type { RefusedEdit } from '@inkpath/studio-bridge'
import { store, useStoreState } from '../data/store.js'
import { IconButton } from '../icon-button.js'
import { clearProblem, useProblem } from './problem.js'

function typedText({ transaction }: RefusedEdit): string | undefined {
  return transaction.mutations
    .flatMap(({ patches }) => patches)
    .flatMap(({ op }) => (op.type === 'set' && typeof op.value === 'string' ? op.value : []))
    .at(-1)
}

function Notice(props: { title: string; message: string; text?: string; onDismiss(): void }) {
  return (
    <div className="notice" role="alert">
      <b>{props.title}</b>
      <IconButton icon="close" label="Dismiss" onClick={props.onDismiss} />
      <p>{props.message}</p>
      {props.text && <textarea aria-label="What you typed" readOnly value={props.text} />}
    </div>
  )
}

/** Failed actions, and edits that were rolled back, with their text kept at hand. */
export function Notices() {
  const problem = useProblem()
  const { refused } = useStoreState()
  return (
    <div className="notices">
      {refused.map((edit) => (
        <Notice
          key={edit.transaction.id}
          title="Not saved"
          message={edit.message}
          text={typedText(edit)}
          onDismiss={() => store.dismiss(edit)}
        />
      ))}
      {problem && <Notice {...problem} onDismiss={clearProblem} />}
    </div>
  )
}
