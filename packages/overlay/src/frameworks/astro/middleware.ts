import type { MiddlewareHandler } from 'astro'
import { getSecret } from 'astro:env/server'
import config from 'virtual:inkpath/config'
import ownOptions from 'virtual:inkpath/server'
import {
  actionOf,
  createDraftServer,
  mergeOptions,
  routePathOf,
  visitorState,
  withDraftHeaders,
} from '../draft/draft-server.js'
import { attributeText, type DraftState } from '../draft/page-settings.js'

const routePath = routePathOf((import.meta as { env?: { BASE_URL: string } }).env!.BASE_URL, config)
const overlayPath = `${routePath}/overlay`

const server = createDraftServer(() => {
  const environment = { secret: getSecret('DRAFT_SECRET'), allowedOrigins: getSecret('STUDIO_URL') }
  return mergeOptions(environment, config, ownOptions)
}, 'DRAFT_SECRET')

/** Only the rendered page knows its script's URL. */
async function overlayModule(page: Response): Promise<Response> {
  const [, source] = /<script[^>]* src="([^"]+)"/.exec(await page.text()) ?? []
  const code = source
    ? `import ${JSON.stringify(source.replaceAll('&amp;', '&'))}`
    : `console.error('Inkpath: ${overlayPath} answered ${page.status}. Let it through your middleware.')`
  return new Response(code, {
    headers: { 'Content-Type': 'text/javascript', 'Cache-Control': 'no-store' },
  })
}

async function withOverlay(response: Response, draft: DraftState): Promise<Response> {
  const isHtml = response.headers.get('content-type')?.includes('text/html')
  if (!isHtml || !response.body || response.headers.has('content-encoding')) return response
  const html = await response.text()
  const script = `<script type="module" src="${attributeText(overlayPath)}"></script>`
  const tags = server.tagFor(draft, routePath) + script
  // With no doctype, it is a part of a page.
  const isPage = /^\s*<!doctype/i.test(html)
  const body = isPage ? html.replace(/<\/head>|<body\b|$/i, (end) => tags + end) : html
  const changed = new Response(body, response)
  changed.headers.delete('content-length')
  return changed
}

export const onRequest: MiddlewareHandler = async (context, next) => {
  const { request, url, locals, isPrerendered } = context
  const action = actionOf(url.pathname, routePath)
  if (action) return server.answer(action, request)
  // A prerendered page has no request to speak of, in development either.
  const draft = isPrerendered ? visitorState() : await server.stateOf(request)
  Object.assign(locals, { draft })
  const response = await next()
  if (url.pathname.replace(/\/$/, '') === overlayPath) return overlayModule(response)
  return draft.enabled ? withDraftHeaders(await withOverlay(response, draft)) : response
}
