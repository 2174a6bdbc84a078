'use client'

import type { DocumentsGet, DocumentsMutate, PluginScope } from '@inkpath/overlay/internal'
import { createDocuments, type Read, type Session } from '@inkpath/overlay/session/internal'
import { createContext, useContext, useEffect, useMemo, useReducer, useState } from 'react'
import { useSession } from '../session/use-session.js'

/** Which plugin a hook is called in, and on which field. */
export const PluginScopeContext = /* @__PURE__ */ createContext<PluginScope | undefined>(undefined)

/** Remembers what one component has read, so that it renders again only when that changes. */
function trackReads(onChange: () => void) {
  const seen = new Map<string, { args: Parameters<Read>; value: unknown }>()
  let session: Session | undefined

  const valueOf: Read = (document, path) => session?.pageState.store.getDocument(document).get(path)

  const read: Read = (...args) => {
    const value = valueOf(...args)
    seen.set(JSON.stringify(args), { args, value })
    return value
  }

  function check() {
    let changed = false
    for (const entry of seen.values()) {
      const value = valueOf(...entry.args)
      changed ||= value !== entry.value
      entry.value = value
    }
    if (changed) onChange()
  }

  return { read, check, setSession: (next: Session | undefined) => void (session = next) }
}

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
    return session.pageState.on('change', reads.check)
  }, [session, reads])

  return useMemo(() => createDocuments(reads.read, scope), [reads, scope])
}
