import {
  createDraftMode,
  type DraftMode,
  type DraftModeOptions,
} from '@inkpath/studio-bridge/draft-mode'
import { BYPASS_COOKIE, bypassCookie } from './bypass-cookie.js'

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
  const draft = createDraftMode(options)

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
      if (ourCookie) {
        response.setDraftMode({ enable: action === 'enable' })
        const cookies = [response.getHeader('set-cookie') ?? []].flat().map((cookie) => {
          const [name, value = ''] = String(cookie).split(/[=;]/)
          return name === BYPASS_COOKIE ? bypassCookie(value, ourCookie) : String(cookie)
        })
        response.setHeader('set-cookie', [...cookies, ourCookie])
      }
      response.statusCode = answer.status
      response.end(await answer.text())
    }

  return {
    enable: handler('enable'),
    disable: handler('disable'),
    createPreviewUrl: draft.createPreviewUrl,
    isEnabled: async ({ draftMode, req }) =>
      draftMode === true && (!req || draft.isEnabled({ headers: webHeaders(req) })),
  }
}
