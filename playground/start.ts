import { fileURLToPath } from 'node:url'
import { startPlayground } from './playground.js'

const setting = (name: string) => process.env[name] || undefined

function port(name: string, fallback: number): number {
  const value = Number(setting(name) ?? fallback)
  if (Number.isInteger(value) && value >= 0 && value <= 65_535) return value
  throw new Error(`${name} is "${setting(name)}". Give a port up to 65535, or 0 for any free one.`)
}

function url(name: string): string | undefined {
  const value = setting(name)
  if (!value || (URL.canParse(value) && /^https?:\/\//.test(value))) return value
  throw new Error(`${name} is "${value}". Give a URL such as http://127.0.0.1:3000/api/draft.`)
}

try {
  const { studioUrl, siteUrl } = await startPlayground({
    dataFolder: setting('PLAYGROUND_DATA') ?? fileURLToPath(new URL('.data', import.meta.url)),
    cmsPort: port('PLAYGROUND_CMS_PORT', 4710),
    sitePort: port('PLAYGROUND_SITE_PORT', 4711),
    previewUrl: url('PLAYGROUND_PREVIEW_URL'),
    draftSecret: setting('PLAYGROUND_DRAFT_SECRET'),
    readToken: setting('PLAYGROUND_READ_TOKEN'),
  })
  console.log(`
  The Inkpath playground is running. Ctrl+C stops it.

  Studio:          ${studioUrl}
  Published site:  ${siteUrl}
`)
} catch (error) {
  console.error(`The playground could not start. ${(error as Error).message}`)
  process.exitCode = 1
}
