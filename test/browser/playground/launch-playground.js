import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const playgroundFolder = fileURLToPath(new URL('../../../playground', import.meta.url))

/** Runs what `npm start` runs, and reads the URLs that it prints. */
function run(settings) {
  const child = spawn(process.execPath, ['--import', 'tsx', 'start.ts'], {
    cwd: playgroundFolder,
    env: { ...process.env, ...settings },
  })
  const stop = () => child.kill('SIGKILL')
  process.once('exit', stop)
  const closed = once(child, 'close').then(() => process.off('exit', stop))

  return new Promise((resolve, reject) => {
    let output = ''
    child.stderr.on('data', (chunk) => (output += chunk))
    child.stdout.on('data', (chunk) => {
      output += chunk
      const [, studioUrl, siteUrl] = /Studio: +(\S+)\n.*site: +(\S+)\n/.exec(output) ?? []
      if (siteUrl) resolve({ studioUrl, siteUrl, output, kill: () => (stop(), closed) })
    })
    closed.then(() => reject(new Error(output)))
  })
}

/**
 * Starts the playground in a process of its own, on free ports and a temporary database. With
 * `previewUrl`, `draftSecret` and `readToken`, its studio previews another site.
 */
export async function launchPlayground(options = {}) {
  const dataFolder = mkdtempSync(join(tmpdir(), 'inkpath-playground-'))
  const removeData = () => rmSync(dataFolder, { recursive: true, force: true })
  const start = (cmsPort, sitePort) =>
    run({
      PLAYGROUND_DATA: dataFolder,
      PLAYGROUND_CMS_PORT: cmsPort,
      PLAYGROUND_SITE_PORT: sitePort,
      PLAYGROUND_PREVIEW_URL: options.previewUrl,
      PLAYGROUND_DRAFT_SECRET: options.draftSecret,
      PLAYGROUND_READ_TOKEN: options.readToken,
    })

  let running = await start(options.cmsPort ?? 0, options.sitePort ?? 0).catch((error) => {
    removeData()
    throw error
  })
  const { studioUrl, siteUrl, output } = running

  return {
    studioUrl,
    siteUrl,
    output,
    /** Ends the process with no chance to tidy up. */
    kill: () => running.kill(),
    /** Kills it if need be, then starts it on the same ports and data. */
    async restart() {
      await running.kill()
      running = await start(new URL(studioUrl).port, new URL(siteUrl).port)
    },
    async close() {
      await running.kill()
      removeData()
    },
  }
}
