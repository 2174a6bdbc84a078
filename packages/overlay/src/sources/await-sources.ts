import type { Markup, PreviewConnection } from '@inkpath/studio-bridge'
import type { Needs } from '../input/parts.js'
import type { RunningSources } from './start-sources.js'

/** Loads matching when the page first has sources: in a script, from a call, or from the studio. */
export function awaitSources(
  parts: Needs<'state' | 'page' | 'life' | 'sight' | 'actions' | 'view'>,
  connection: PreviewConnection,
  options: { markup: Markup; added: ReadonlySet<{ sources: unknown }> },
) {
  let loading: Promise<unknown> | undefined
  const sources = {
    running: undefined as RunningSources | undefined,
    /** The sources that were added by a call have changed. */
    update() {
      sources.running?.rematch(false)
      check()
    },
  }

  const areThere = () =>
    options.added.size ||
    connection.latest('pageDocuments') ||
    [...document.scripts].some((script) => 'editSources' in script.dataset)

  function check() {
    if (loading || !areThere()) return
    loading = parts.life
      .load(import('./start-sources.js'))
      .then((module) => (sources.running = module?.startSources(parts, connection, options)))
  }

  parts.state.on('change', check)
  connection.on('pageDocuments', check)
  check()
  return sources
}
