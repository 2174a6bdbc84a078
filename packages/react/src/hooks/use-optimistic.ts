'use client'

import { contain, isEqual, isSameDocument } from '@inkpath/stega-encoder/internal'
import type { DocumentChange, DocumentValue } from '@inkpath/studio-bridge'
import { useEffect, useMemo, useState } from 'react'
import { useLatest } from '../latest-props.js'
import { useSession } from '../session/use-session.js'
import { useMessage } from './studio-state.js'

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

interface Edit<State> {
  action: OptimisticReducerAction
  /** The props at the time. A `refresh` may resolve before React has the new ones. */
  over: State | undefined
  /** What has succeeded that began after it was saved: the site's refresh, or a live query. */
  renderedBy?: 'site' | 'query'
}

/** A live query may have spared the site its refresh, and then a new object is only a copy. */
function hasGivenWay<State>({ over, renderedBy }: Edit<State>, props: State): boolean {
  if (!renderedBy || over === props) return false
  return renderedBy === 'site' || !isEqual(over, props)
}

/** None for a document that has only just loaded, unless it came with unsaved edits. */
function actionOf(change: DocumentChange, isSaved: boolean): OptimisticReducerAction | undefined {
  const { previous, value } = change
  const document = value ?? previous
  if ((previous === undefined && isSaved) || !document) return undefined
  const { id, locale } = change.document
  const type = previous === null ? 'appear' : value ? 'mutate' : 'disappear'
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
  const [edits, setEdits] = useState<Edit<State>[]>([])

  useEffect(() => {
    if (!session) return
    const { on, values, freshness } = session.pageState
    function layOver(change: DocumentChange, over: State | undefined) {
      const action = actionOf(change, values.isSaved(change.document))
      if (!action) return
      const edit = { action, over }
      setEdits((last) => [...last.filter((other) => !isSameDocument(other.action, action)), edit])
    }
    // Edits made before this component mounted. If a refresh is mounting it, no newer props follow.
    for (const { ref: document, latest: version } of values.documents.values()) {
      if (freshness.hasSettled(document)) continue
      const over = freshness.isCatchingUp(document) ? undefined : latest.current
      layOver({ document, previous: version.previous, value: version.value }, over)
    }
    const stops = [
      on('change', (change) => layOver(change, latest.current)),
      on('progress', () =>
        setEdits((last) => {
          const isNews = (edit: Edit<State>) =>
            !edit.renderedBy && freshness.hasSettled(edit.action)
          if (!last.some(isNews)) return last
          return last.map((edit) => {
            const renderedBy = freshness.rendersLive(edit.action.id) ? 'query' : 'site'
            return isNews(edit) ? { ...edit, renderedBy } : edit
          })
        }),
      ),
    ]
    return () => stops.forEach((stop) => stop())
  }, [session, latest])

  return useMemo(() => {
    let state = passthrough
    for (const edit of published ? [] : edits) {
      // A reducer sees less than the server does, so the refreshed props take over again.
      if (hasGivenWay(edit, passthrough)) continue
      for (const reduce of [reducer].flat()) {
        const given = edit.action as OptimisticReducerAction<Document>
        contain('a reducer of useOptimistic', () => (state = reduce(state, given)))
      }
    }
    return state
    // eslint-disable-next-line react-hooks/exhaustive-deps -- reducers are written inline
  }, [passthrough, edits, published])
}
