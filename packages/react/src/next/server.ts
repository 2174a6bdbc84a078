import type { Perspective } from '@inkpath/studio-bridge'
import {
  createDraftMode as createWebDraftMode,
  type DraftMode,
  type DraftModeOptions,
} from '@inkpath/studio-bridge/draft-mode'
import { cookies, draftMode, headers } from 'next/headers.js'

/** Next's own draft cookie, which makes it render static pages afresh. */
const BYPASS_COOKIE = '__prerender_bypass'

/**
 * Next's cookie with the attributes of ours. As Next writes it, it never expires, and a browser
 * that blocks third-party cookies refuses it in the studio's frame.
 */
const bypassCookie = (value: string, ourCookie: string) =>
  `${BYPASS_COOKIE}=${value}${ourCookie.slice(ourCookie.indexOf(';'))}`

/** Next 14 drops `Max-Age` when it merges a route handler's cookies with its own. */
function withExpiry(cookie: string): string {
  const seconds = Number(/; Max-Age=(\d+)/.exec(cookie)?.[1])
  if (!seconds) return cookie
  return `${cookie}; Expires=${new Date(Date.now() + seconds * 1000).toUTCString()}`
}

/** `enable` also answers with the perspective's cookie, which Next's does not follow. */
const isDraftCookie = (cookie: string) => /; HttpOnly/.test(cookie)

export interface AppDraftMode extends Omit<DraftMode, 'isEnabled' | 'perspective'> {
  /** Whether the current request may see drafts. Static pages stay static for visitors. */
  isEnabled(): Promise<boolean>
  /** What to load: `'drafts'` in draft mode, unless the studio shows published content. */
  perspective(): Promise<Perspective>
}

/** Draft mode for the App Router: `enable` and `disable` are route handlers. */
export function createDraftMode(options: DraftModeOptions): AppDraftMode {
  const draft = createWebDraftMode(options)

  const handler = (action: 'enable' | 'disable') => async (request: Request) => {
    const response = await draft[action](request)
    const ourCookie = response.headers.get('set-cookie')
    if (ourCookie && isDraftCookie(ourCookie)) {
      const nextDraftMode = await draftMode()
      nextDraftMode[action]()
      // A cookie on the response takes the place of the one that Next would have written.
      const value = (await cookies()).get(BYPASS_COOKIE)?.value ?? ''
      const lasting = withExpiry(ourCookie)
      response.headers.set('set-cookie', lasting)
      response.headers.append('set-cookie', bypassCookie(value, lasting))
    }
    return response
  }

  return {
    enable: handler('enable'),
    disable: handler('disable'),
    createPreviewUrl: draft.createPreviewUrl,
    // Reading headers makes a page dynamic, so visitors must not get that far.
    isEnabled: async () =>
      (await draftMode()).isEnabled && draft.isEnabled({ headers: await headers() }),
    perspective: async () =>
      (await draftMode()).isEnabled ? draft.perspective({ headers: await headers() }) : 'published',
  }
}

interface ApiRequest {
  url?: string
  method?: string
  headers: Record<string, string | string[] | undefined>
}

interface ApiResponse {
  statusCode: number
  setDraftMode(options: { enable: boolean }): unknown
  getHeader(name: string): string | string[] | number | undefined
  setHeader(name: string, value: string | string[]): unknown
  end(body: string): unknown
}

type ApiHandler = (request: ApiRequest, response: ApiResponse) => Promise<void>

export interface PagesDraftMode extends Pick<DraftMode, 'createPreviewUrl'> {
  enable: ApiHandler
  disable: ApiHandler
  /**
   * Takes the context of `getServerSideProps` or `getStaticProps`. The latter has no request, so
   * there only Next's own cookie is checked.
   */
  isEnabled(context: { draftMode?: boolean; req?: ApiRequest }): Promise<boolean>
  /** What to load. With no request, as in `getStaticProps`, the studio's switch is not seen. */
  perspective(context: { draftMode?: boolean; req?: ApiRequest }): Promise<Perspective>
}

function webHeaders({ headers }: ApiRequest): Headers {
  const copy = new Headers()
  for (const [name, value] of Object.entries(headers)) {
    // HTTP/2's pseudo-headers are not valid names.
    if (value !== undefined && !name.startsWith(':')) copy.set(name, String(value))
  }
  return copy
}

/** Preview mode for the Pages Router: `enable` and `disable` are API routes. */
export function createPagesDraftMode(options: DraftModeOptions): PagesDraftMode {
  const draft = createWebDraftMode(options)

  const handler =
    (action: 'enable' | 'disable'): ApiHandler =>
    async (request, response) => {
      const url = new URL(request.url ?? '/', `http://${request.headers.host ?? 'localhost'}`)
      const answer = await draft[action](
        new Request(url, { method: request.method, headers: webHeaders(request) }),
      )
      answer.headers.forEach((value, name) => {
        if (name !== 'set-cookie') response.setHeader(name, value)
      })

      const ourCookie = answer.headers.get('set-cookie')
      if (ourCookie && isDraftCookie(ourCookie)) {
        response.setDraftMode({ enable: action === 'enable' })
        const cookies = [response.getHeader('set-cookie') ?? []].flat().map((cookie) => {
          const [name, value = ''] = String(cookie).split(/[=;]/)
          return name === BYPASS_COOKIE ? bypassCookie(value, ourCookie) : String(cookie)
        })
        response.setHeader('set-cookie', [...cookies, ourCookie])
      } else if (ourCookie) response.setHeader('set-cookie', ourCookie)
      response.statusCode = answer.status
      response.end(await answer.text())
    }

  return {
    enable: handler('enable'),
    disable: handler('disable'),
    createPreviewUrl: draft.createPreviewUrl,
    isEnabled: async ({ draftMode, req }) =>
      draftMode === true && (!req || draft.isEnabled({ headers: webHeaders(req) })),
    async perspective({ draftMode, req }) {
      if (draftMode !== true) return 'published'
      return req ? draft.perspective({ headers: webHeaders(req) }) : 'drafts'
    },
  }
}
