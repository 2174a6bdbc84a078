'use client'

import { useContext, useEffect, useMemo, useReducer, useState } from 'react'
import { PluginScopeContext } from '../plugins/plugin-scope.js'
import { useSession } from '../session/active-session.js'
import { createDocuments } from './create-documents.js'
import type { DocumentsGet, DocumentsMutate } from './optimistic-document.js'
import { trackReads } from './track-reads.js'

/** Reads and edits documents through the studio. */
export function useDocuments(): { getDocument: DocumentsGet; mutateDocument: DocumentsMutate } {
  const scope = useContext(PluginScopeContext)
  const session = useSession()
  const [, renderAgain] = useReducer((count: number) => count + 1, 0)
  const [reads] = useState(() => trackReads(renderAgain))
  // React's view of the session, so that hydration reads what the server read.
  reads.setSession(session)

  useEffect(() => {
    if (!session) return
    reads.check()
    return session.store.onChange(reads.check)
  }, [session, reads])

  return useMemo(() => createDocuments(reads.read, scope), [reads, scope])
}
