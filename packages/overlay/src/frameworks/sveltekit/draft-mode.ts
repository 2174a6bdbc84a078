import { resolve as resolvePath } from '$app/paths'
import { env } from '$env/dynamic/private'
import type { Handle } from '@sveltejs/kit'
import { routeOf, type DraftOptions } from '../draft/draft-options.js'
import {
  actionOf,
  createDraftServer,
  mergeOptions,
  withDraftHeaders,
} from '../draft/draft-server.js'
import type { DraftState } from '../draft/page-settings.js'

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- the framework's own extension point
  namespace App {
    interface Locals {
      draft: DraftState
    }
  }
}

/** Its own type admits only the site's routes, and ours are not among them. */
const withBase = resolvePath as unknown as (path: string) => string

/**
 * A `handle` hook that serves the draft routes and sets `locals.draft`. It reads `DRAFT_SECRET` and
 * `STUDIO_URL` from the environment.
 */
export function draftMode(options: DraftOptions = {}): Handle {
  const route = routeOf(options)
  const server = createDraftServer(
    () => mergeOptions({ secret: env.DRAFT_SECRET, allowedOrigins: env.STUDIO_URL }, options),
    'DRAFT_SECRET',
  )

  return async ({ event, resolve }) => {
    // The base path may be given relative to the request.
    const routePath = new URL(withBase(route), event.url).pathname
    const action = actionOf(event.url.pathname, routePath)
    if (action) return server.answer(action, event.request)

    const draft = (event.locals.draft = await server.stateOf(event.request))
    if (!draft.enabled) return resolve(event)
    let tag = server.tagFor(draft, routePath)
    const transformPageChunk = ({ html }: { html: string }) =>
      html.replace('</head>', (end) => {
        const once = tag
        tag = ''
        return once + end
      })
    return withDraftHeaders(await resolve(event, { transformPageChunk }))
  }
}
