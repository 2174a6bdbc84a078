import type { Update } from '@inkpath/studio-bridge'
import type { VisualEditingOptions } from '../../options.js'
import { createVisualEditing } from '../../visual-editing.js'
import { createSession } from './create-session.js'
import { routerHistory, type Router } from './router.js'
import { activate, type AppContexts } from './sessions.js'

export interface Site {
  contexts?: AppContexts
  router?: Router
}

export interface RunningSession {
  /** Call it when `enabled` or the route may have changed. */
  update(): void
  stop(): void
}

/** Starts the overlay. `refresh` and `enabled` follow `latest`, and the rest is read once. */
export function runSession(latest: () => VisualEditingOptions, site: Site): RunningSession {
  const options = latest()
  const { router, contexts } = site
  const routed = router && routerHistory(router)

  async function refresh(update: Update) {
    const own = latest().refresh
    if (own && (await own(update)) !== false) return
    return router && !update.live ? router.refresh(update) : false
  }

  const controller = createVisualEditing({
    ...options,
    history: options.history ?? routed?.history,
    get refresh() {
      return (router ?? latest().refresh) && refresh
    },
  })
  const deactivate = activate(createSession(controller, options, contexts))

  let { enabled } = options
  return {
    update() {
      routed?.report()
      // Only a new value counts, since the editor can switch the overlay too.
      if (enabled === latest().enabled) return
      enabled = latest().enabled
      controller.setEnabled(enabled ?? true)
    },
    stop() {
      deactivate()
      controller.destroy()
    },
  }
}
