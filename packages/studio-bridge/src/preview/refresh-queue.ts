import type { AdapterHost, StudioLink } from '../protocol/adapter.js'
import type { DocumentRef } from '../protocol/documents.js'
import type { Update } from '../protocol/messages.js'
import type { PreviewConnection } from './preview-connection.js'

/** A router's promise can be dropped by a navigation; later refreshes must not wait for ever. */
const GIVE_UP_MS = 30_000

/** What a connection shares with its page state, which loads later and only if it is needed. */
interface PageLink {
  /** What the page last told the studio that it shows. */
  documents?: readonly DocumentRef[]
  /** The origin and scope of the studio that last connected, which owns the page's edits. */
  owner?: string
  /** Where no studio can reach the page, this lets a stand-in within it take that end. */
  local?: Pick<AdapterHost, 'emit' | 'setStatus'> & { setLink(link: StudioLink): void }
  /** Whether the default refresh would bring nothing that the page does not show. */
  canSkipReload?(update: Update): boolean
  /** Sends what waits for a pause, because the connection is about to close. */
  beforeClose?(): void
  /** Whether something holds up refreshes, as an editing session does. */
  isHeld?(): boolean
  /** The site's `refresh` was asked for published content, and has not shown drafts since. */
  showsPublished?: boolean
  /** There once the studio has named a perspective. */
  perspective?: { follow(): unknown; claim(): unknown }
  state?: {
    freshness: {
      /** Tells whether live queries show the update, and gives the function to call on success. */
      beginRefresh(update: Update): { live: boolean; succeed(): void }
      covers(update: Update, onPage: readonly DocumentRef[] | undefined): boolean
      failRefresh(): void
      /** Resolves when a reload would take nothing from under the editor's hands. */
      whenUnused(): Promise<void>
      update(): void
    }
  }
}

/** Kept on the connection itself, so that a second copy of this package finds it too. */
export const pageLinkOf = (connection: PreviewConnection): PageLink =>
  ((connection as unknown as Record<symbol, PageLink>)[Symbol.for('inkpath.page')] ??= {})

/** One refresh for two updates. It names a document only if both were about that one. */
function merge(first: Update, second: Update): Update {
  const merged = { ...second }
  if (first.document?.id !== second.document?.id) merged.document = undefined
  // Live queries can stand in for any refresh but the one that the editor asked for.
  if (first.source === 'manual') merged.source = 'manual'
  return merged
}

/** Runs one refresh at a time. Those asked for meanwhile become one trailing refresh. */
export function createRefreshQueue(
  run: (update: Update) => Promise<void>,
  signal: AbortSignal,
  onFailure?: () => void,
) {
  let waiting: Update | undefined
  let callers: (() => void)[] = []
  let holds = 0
  let running = false
  let timer: ReturnType<typeof setTimeout> | undefined
  signal.addEventListener('abort', () => clearTimeout(timer))

  function hold() {
    let held = true
    holds++
    return () => {
      if (held) holds--
      held = false
      next()
    }
  }

  function next() {
    if (!waiting || holds || running || signal.aborted) return
    const update = waiting
    const served = callers
    waiting = undefined
    callers = []
    running = true
    let ended = false
    function end(failed: boolean) {
      if (ended) return
      ended = true
      clearTimeout(timer)
      if (failed) onFailure?.()
      for (const resolve of served) resolve()
      running = false
      next()
    }
    timer = setTimeout(end, GIVE_UP_MS, true)
    run(update).then(
      () => end(false),
      (error) => {
        console.error('Inkpath: refresh failed.', error)
        end(true)
      },
    )
  }

  function refresh(update: Update = {}) {
    waiting = waiting ? merge(waiting, update) : update
    return new Promise<void>((resolve) => {
      callers.push(resolve)
      next()
    })
  }

  return { refresh, hold, isHeld: () => holds > 0 }
}
