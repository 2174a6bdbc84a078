import { showDraftBanner } from '../../draft-banner/index.js'
import type { VisualEditingOptions } from '../../options.js'
import { runSession, type RunningSession, type Site } from '../session/run-session.js'
import type { PageSettings } from './page-settings.js'

/** Starts the overlay and the banner. The site's own options come before the server's. */
export function editDraftPage(
  { allowedOrigins, exitUrl }: PageSettings,
  options: () => VisualEditingOptions,
  site: Site,
): RunningSession {
  const session = runSession(() => ({ allowedOrigins, ...options() }), site)
  const removeBanner = exitUrl ? showDraftBanner({ exitUrl }) : undefined
  return {
    update: session.update,
    stop() {
      removeBanner?.()
      session.stop()
    },
  }
}
