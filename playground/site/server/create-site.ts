import { extractSources } from '@inkpath/stega-encoder'
import { createDraftMode, draftHeaders, frameAncestors } from '@inkpath/studio-bridge/draft-mode'
import { Hono, type Context } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'
import { bundle } from '../../server/bundle.js'
import { plainPage } from '../plain/plain-page.js'
import { noticeboard } from '../static/noticeboard.js'
import { loadPage } from './load-page.js'
import { reactPage } from './react-page.js'

interface SiteOptions {
  cmsOrigin: string
  draftSecret: string
  readToken: string
}

const PLAIN_PATH = '/letter'
const MARKS_COOKIE = 'playground-marks'

/** The studio comes here by its own host name if the browser gives another site's frame no cookie. */
const isSameSite = (context: Context) => new URL(context.req.url).hostname === 'localhost'

const file = (path: string) => new URL(path, import.meta.url)

export async function createSite({
  cmsOrigin,
  draftSecret,
  readToken,
}: SiteOptions): Promise<Hono> {
  const framed = createDraftMode({ secret: draftSecret })
  const sameSite = createDraftMode({ secret: draftSecret, secure: false })
  const draftsOf = (context: Context) => (isSameSite(context) ? sameSite : framed)
  const app = new Hono()

  async function load(context: Context, path: string) {
    const draftMode = await draftsOf(context).isEnabled(context.req.raw)
    const headers = {
      'Content-Security-Policy': frameAncestors(cmsOrigin),
      ...(draftMode ? draftHeaders : { 'Cache-Control': 'no-cache' }),
    }
    const perspective = await draftsOf(context).perspective(context.req.raw)
    const data = await loadPage({ cmsOrigin, readToken, path, draftMode, perspective })
    if (!data.showsDrafts || getCookie(context, MARKS_COOKIE) !== 'off') return { data, headers }
    const { content, sources } = extractSources(data)
    return { data: { ...content, sources }, headers }
  }

  const entries = {
    app: file('../app/main.tsx'),
    plain: file('../plain/editing.ts'),
    static: file('../static/editing.ts'),
    style: file('../styles/index.css'),
  }
  app.route('/', await bundle(entries))

  app.get('/api/draft/enable', (context) => draftsOf(context).enable(context.req.raw))
  app.on(['GET', 'POST'], '/api/draft/disable', (context) =>
    draftsOf(context).disable(context.req.raw),
  )

  app.route('/', noticeboard())

  app.get('/api/marks', (context) => {
    const { marks, path = '' } = context.req.query()
    const inFrame = { sameSite: 'None', secure: true, partitioned: true } as const
    setCookie(
      context,
      MARKS_COOKIE,
      marks === 'off' ? 'off' : 'on',
      isSameSite(context) ? {} : inFrame,
    )
    return context.redirect(/^(\/[\w-]+)+$/.test(path) ? path : '/')
  })

  // For the React app's navigations and refreshes. Given `null`, it leaves the page to the browser.
  app.get('/api/page', async (context) => {
    const { data, headers } = await load(context, context.req.query('path') ?? '/')
    const elsewhere = data.path === PLAIN_PATH || data.view.name === 'missing'
    return context.json(elsewhere ? null : data, 200, headers)
  })

  app.get('*', async (context) => {
    const { data, headers } = await load(context, context.req.path)
    const { path, view } = data
    const page =
      path === PLAIN_PATH && view.name === 'page' ? plainPage(data, view.page) : reactPage(data)
    return context.html(page, view.name === 'missing' ? 404 : 200, headers)
  })

  return app
}
