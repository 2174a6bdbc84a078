// Joins matching to a running overlay: where sources come from, the edits that they follow, and the
// editor's choice where matching is in doubt. All of it loads only when a page has sources.

import type { SourceDocuments } from '@inkpath/stega-encoder'
import { documentKey, messageOf } from '@inkpath/stega-encoder/internal'
import type { DocumentRef, Markup, PreviewConnection } from '@inkpath/studio-bridge'
import { pageLinkOf, pageStateOf } from '@inkpath/studio-bridge/internal'
import type { Needs } from '../input/parts.js'
import { matchPage } from '../page/matching/match-page.js'
import { offerChoices } from './offer-choices.js'

/** Keeps the documents that the studio names as this page's, once they have loaded. */
function loadNamedDocuments(connection: PreviewConnection, onChange: () => void) {
  const loaded = new Map<string, SourceDocuments | undefined>()

  async function load(ref: DocumentRef, key: string) {
    const { store, values } = pageStateOf(connection)
    try {
      const draft = await store.getDocument(ref).getSnapshot()
      const value = values.loadedUnsaved.get(key) ?? store.savedValue(ref) ?? draft
      if (!value || !loaded.has(key)) return
      loaded.set(key, { documents: [{ ...ref, value }] })
      onChange()
    } catch (error) {
      loaded.delete(key)
      console.warn(`[inkpath] The page's document "${ref.id}" did not load: ${messageOf(error)}`)
    }
  }

  function update() {
    const named = connection.latest('pageDocuments')?.documents ?? []
    const keys = new Map(named.map((ref) => [documentKey(ref), ref]))
    for (const key of loaded.keys()) if (!keys.has(key)) loaded.delete(key)
    for (const [key, ref] of keys) {
      if (loaded.has(key)) continue
      loaded.set(key, undefined)
      void load(ref, key)
    }
    onChange()
  }

  connection.on('pageDocuments', update)
  queueMicrotask(update)
  return () => [...loaded.values()].filter(Boolean)
}

export type RunningSources = ReturnType<typeof startSources>

export function startSources(
  parts: Needs<'state' | 'page' | 'life' | 'sight' | 'actions' | 'view'>,
  connection: PreviewConnection,
  { markup, added }: { markup: Markup; added: ReadonlySet<{ sources: unknown }> },
) {
  const named = loadNamedDocuments(connection, () => matching.rematch(false))
  const given = () => [...[...added].map(({ sources }) => sources).filter(Boolean), ...named()]
  const matching = matchPage(parts.page, markup, given, parts.life.signal)

  function followEdits() {
    const tellsOfEdits = connection.can('snapshots') || connection.can('fieldChanges')
    if (tellsOfEdits)
      matching.follow(pageStateOf(connection), Boolean(pageLinkOf(connection).local))
  }

  connection.onStatus(followEdits)
  followEdits()
  parts.state.on('change', matching.noticeRemovals)
  return { ...matching, askBeforeEditing: offerChoices(parts, connection, matching) }
}
