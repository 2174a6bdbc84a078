// Draft mode for a whole site, on its server. A framework's binding passes each request through
// here, and puts the answers where its framework expects them.

import { messageOf, report } from '@inkpath/stega-encoder/internal'
import { createDraftMode, draftHeaders, type DraftMode } from '@inkpath/studio-bridge/draft-mode'
import { routeOf, type DraftOptions } from './draft-options.js'
import { settingsTag, type DraftState } from './page-settings.js'

export const visitorState = (): DraftState => ({ enabled: false, perspective: 'published' })

/** Later options come first, except where they are `undefined`, as an unset variable is. */
export const mergeOptions = (...all: (DraftOptions | undefined)[]): DraftOptions =>
  Object.fromEntries(
    all.flatMap((options) => Object.entries(options ?? {})).filter(([, set]) => set !== undefined),
  )

/**
 * The options are read when they are first needed: a build runs the server with no secret.
 * `secretName` is the variable that should hold it, and `studioName` the one for the studio's origin.
 */
export function createDraftServer(
  readOptions: () => DraftOptions,
  secretName: string,
  studioName = 'STUDIO_URL',
) {
  let draftMode: DraftMode | undefined

  function draft(): DraftMode {
    if (draftMode) return draftMode
    const { secret, ...options } = readOptions()
    if (secret?.trim()) return (draftMode = createDraftMode({ ...options, secret }))
    throw new TypeError(
      `Inkpath: draft mode needs a secret. Set ${secretName}; \`openssl rand -hex 32\` makes a good one.`,
    )
  }

  const origins = () =>
    [readOptions().allowedOrigins ?? []].flat().flatMap((list) => list.match(/[^\s,]+/g) ?? [])

  /** The page can speak only of `allowedOrigins`, and only in the frame's console. */
  function checkStudio({ headers }: Request) {
    const isFramed = headers.get('sec-fetch-dest') === 'iframe'
    if (!isFramed || headers.get('sec-fetch-site') === 'same-origin' || origins().length) return
    console.warn(
      `Inkpath: a studio on another origin opened the preview. Set ${studioName} to its origin, unless the overlay's own options allow it.`,
    )
  }

  return {
    /** The answer of the route `enable` or `disable`. */
    async answer(action: 'enable' | 'disable', request: Request): Promise<Response> {
      try {
        draft()
      } catch (error) {
        report('draft mode', error)
        return new Response(messageOf(error), { status: 500, headers: draftHeaders })
      }
      const response = await draft()[action](request)
      if (action === 'enable' && response.headers.has('set-cookie')) checkStudio(request)
      return response
    },

    /** A wrong set-up is reported, and leaves the site up for visitors. */
    async stateOf(request: { headers: Pick<Headers, 'get'> }): Promise<DraftState> {
      try {
        if (request.headers.get('cookie') && (await draft().isEnabled(request))) {
          return { enabled: true, perspective: await draft().perspective(request) }
        }
      } catch (error) {
        report('draft mode', error)
      }
      return visitorState()
    },

    /** For the head of a draft page. `routePath` includes the site's base path. */
    tagFor({ perspective }: DraftState, routePath: string): string {
      const { banner = true } = readOptions()
      const allowed = origins()
      return settingsTag({
        perspective,
        allowedOrigins: allowed.length ? allowed : undefined,
        exitUrl: banner ? `${routePath}/disable` : undefined,
      })
    },
  }
}

export const routePathOf = (base: string, options: DraftOptions) =>
  base.replace(/\/$/, '') + routeOf(options)

/** Which of the draft routes a path names, if any. */
export function actionOf(pathname: string, routePath: string) {
  const path = pathname.replace(/\/$/, '')
  return (['enable', 'disable'] as const).find((action) => path === `${routePath}/${action}`)
}

/** Keeps a draft's response out of caches, whatever the site has asked for. */
export function withDraftHeaders(response: Response): Response {
  const mark = (marked: Response) => {
    for (const [name, value] of Object.entries(draftHeaders)) marked.headers.set(name, value)
    return marked
  }
  try {
    return mark(response)
  } catch {
    // The headers of a fetched response, or of `Response.redirect`, cannot be changed.
    return mark(new Response(response.body, response))
  }
}
