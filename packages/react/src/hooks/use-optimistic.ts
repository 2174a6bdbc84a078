'use client'

import type { DocumentChange, DocumentValue } from '@inkpath/studio-bridge'
import { useEffect, useMemo, useState } from 'react'
import { contain } from '../report.js'
import { useSession } from '../session/active-session.js'
import { useMessage } from '../session/use-message.js'
import { useLatest } from '../use-latest.js'

export interface OptimisticReducerAction<Document = DocumentValue> {
  /** The whole document with all edits, and no marks. When it disappears, its last value. */
  document: Document
  id: string
  /** The same as `id`. */
  originalId: string
  locale?: string
  type: 'appear' | 'mutate' | 'disappear'
}

export type OptimisticReducer<State, Document = DocumentValue> = (
  state: State,
  action: OptimisticReducerAction<Document>,
) => State

/** A refresh that began before the last edit was saved can still be on its way for this long. */
const CATCH_UP_MS = 15_000

/** None for a document that has only just loaded. */
function actionOf(change: DocumentChange): OptimisticReducerAction | undefined {
  const { previous, value } = change
  const document = value ?? previous
  if (previous === undefined || !document) return undefined
  const { id, locale } = change.document
  const type = !previous ? 'appear' : value ? 'mutate' : 'disappear'
  return { document, id, originalId: id, locale, type }
}

/** `passthrough`, with each edited document of the page laid over it by your reducers. */
export function useOptimistic<State, Document = DocumentValue>(
  passthrough: State,
  reducer: OptimisticReducer<State, Document> | OptimisticReducer<State, Document>[],
): State {
  const session = useSession()
  const published = useMessage(session, 'perspective', (sent) => sent?.perspective === 'published')
  const latest = useLatest(passthrough)
  const [edits, setEdits] = useState<{ actions: OptimisticReducerAction[]; over: State }>()

  useEffect(
    () =>
      session?.store.onChange((change) => {
        const action = actionOf(change)
        if (!action) return
        const isOther = ({ id, locale }: typeof action) =>
          id !== action.id || locale !== action.locale
        const over = latest.current
        setEdits((last) => ({ actions: [...(last?.actions.filter(isOther) ?? []), action], over }))
      }),
    [session, latest],
  )

  // A reducer sees less than the server does, so fresh server data takes over again.
  const refreshed = edits && edits.over !== passthrough
  useEffect(() => {
    if (!refreshed) return
    const timer = setInterval(() => {
      if (!session || session.store.state.saving === 'saved') setEdits(undefined)
    }, CATCH_UP_MS)
    return () => clearInterval(timer)
  }, [session, edits, refreshed])

  return useMemo(() => {
    let state = passthrough
    if (!edits || published) return state
    for (const action of edits.actions as OptimisticReducerAction<Document>[]) {
      for (const reduce of [reducer].flat()) {
        contain('a reducer of useOptimistic', () => (state = reduce(state, action)))
      }
    }
    return state
    // eslint-disable-next-line react-hooks/exhaustive-deps -- reducers are written inline
  }, [passthrough, edits, published])
}
