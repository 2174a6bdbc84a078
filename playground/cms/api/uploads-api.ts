import { createHash } from 'node:crypto'
import { Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { MAX_UPLOAD, tooLarge } from '../content/image-library.js'
import type { Sqlite } from '../storage/database.js'
import { Refusal } from '../storage/refusal.js'
import { editorsOnly, type Access } from './access.js'

/** How each format's files begin. SVG is left out, because it can hold script. */
const signatures = {
  png: /^89504e470d0a1a0a/,
  jpeg: /^ffd8ff/,
  gif: /^474946383[79]61/,
  webp: /^52494646.{8}57454250/,
}

/** By its bytes: a file's name and declared type are whatever its sender likes. */
function formatOf(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 12).toString('hex')
  return Object.entries(signatures).find(([, signature]) => signature.test(start))?.[0]
}

/** Editors upload pictures. Anyone may fetch one, by a name that is the hash of its content. */
export function uploadsApi(database: Sqlite, access: Access): Hono {
  const api = new Hono()

  api.use('/api/uploads', editorsOnly(access))

  const limit = bodyLimit({
    maxSize: MAX_UPLOAD,
    onError: (context) => context.json({ error: tooLarge }, 413),
  })
  api.post('/api/uploads', limit, async (context) => {
    const bytes = Buffer.from(await context.req.arrayBuffer())
    const format = formatOf(bytes)
    if (!format)
      throw new Refusal(
        'The CMS does not take this kind of file. Choose a PNG, JPEG, GIF or WebP file.',
      )
    const src = `/uploads/${createHash('sha256').update(bytes).digest('hex')}.${format}`
    const title = context.req.query('name')?.slice(0, 100) || 'Upload'
    database.prepare('INSERT OR IGNORE INTO uploads VALUES (?, ?, ?)').run(src, title, bytes)
    return context.json({ src })
  })

  api.get('/api/uploads', (context) =>
    context.json(database.prepare('SELECT src, title FROM uploads ORDER BY rowid DESC').all()),
  )

  api.get('/uploads/:name', (context) => {
    const { path } = context.req
    const row = database.prepare('SELECT bytes FROM uploads WHERE src = ?').raw().get(path)
    if (!row) return context.notFound()
    return context.body(new Uint8Array((row as [ArrayBuffer])[0]), 200, {
      'Content-Type': `image/${path.split('.').at(-1)}`,
      // Whatever follows the signature, no browser takes it for a page or a script.
      'X-Content-Type-Options': 'nosniff',
      'Content-Security-Policy': "default-src 'none'; sandbox",
      'Cache-Control': 'max-age=31536000, immutable',
    })
  })

  return api
}
