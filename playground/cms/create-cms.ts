import { readFile } from 'node:fs/promises'
import { createDraftMode } from '@inkpath/studio-bridge/draft-mode'
import { Hono } from 'hono'
import { bundle } from '../server/bundle.js'
import { createAccess } from './api/access.js'
import { editorApi } from './api/editor-api.js'
import { queryApi } from './api/query-api.js'
import { uploadsApi } from './api/uploads-api.js'
import { imageLibrary } from './content/image-library.js'
import { storedSecret, type Sqlite } from './storage/database.js'
import { Refusal } from './storage/refusal.js'
import { createRepository } from './storage/repository.js'

interface CmsOptions {
  database: Sqlite
  cmsOrigin: string
  /** The site's route that enters draft mode. */
  previewUrl: string
  draftSecret: string
  readToken: string
}

const file = (path: string) => new URL(path, import.meta.url)

/** The CMS's API, its images and its studio, on one origin. */
export async function createCms(options: CmsOptions): Promise<Hono> {
  const { database, cmsOrigin, previewUrl, draftSecret, readToken } = options
  const repository = createRepository(database)
  const access = createAccess(cmsOrigin, { session: storedSecret(database, 'session'), readToken })
  const draftMode = createDraftMode({ secret: draftSecret })
  const signPreviewUrl = (redirect: string) =>
    draftMode.createPreviewUrl({ url: previewUrl, redirect })
  const app = new Hono()

  // Under any other name, such as one that a stranger's DNS points here, nothing is served.
  app.use(async (context, next) =>
    new URL(context.req.url).origin === cmsOrigin ? next() : context.redirect(cmsOrigin),
  )

  const studioPage = await readFile(file('../studio/index.html'), 'utf8')
  app.get('/', (context) => {
    access.startSession(context)
    return context.html(studioPage, 200, {
      'Cache-Control': 'no-store',
      'Content-Security-Policy': "frame-ancestors 'none'",
    })
  })
  const entries = { studio: file('../studio/main.tsx'), style: file('../studio/styles/index.css') }
  app.route('/', await bundle(entries))

  for (const src of Object.keys(imageLibrary)) {
    const image = await readFile(file(`.${src}`), 'utf8')
    const headers = { 'Content-Type': 'image/svg+xml', 'Cache-Control': 'max-age=3600' }
    app.get(src, (context) => context.body(image, 200, headers))
  }

  app.use('/api/*', (context, next) => {
    context.header('Cache-Control', 'no-store')
    return next()
  })
  app.route('/', uploadsApi(database, access))
  app.route('/api', queryApi(repository, access))
  app.route('/api', editorApi(repository, access, signPreviewUrl))

  app.onError((error, context) => {
    if (error instanceof Refusal) return context.json({ error: error.message }, 422)
    console.error(error)
    return context.json({ error: 'The CMS failed. Its terminal has the cause.' }, 500)
  })
  return app
}
