import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { launchPlayground } from '../../browser/playground/launch-playground.js'
import { reservePort } from '../../harness/reserve-port.js'
import { run, start } from './command.js'

const nextStart = 'next start --hostname 127.0.0.1'

/** By folder. Between them, the two Next.js sites cover both of its bundlers. */
export const sites = {
  next: { build: ['next build'], serve: nextStart },
  'next-base-path': { build: ['next build --webpack'], serve: nextStart, basePath: '/site' },
  'react-router': {
    build: ['react-router build'],
    serve: 'react-router-serve build/server/index.js',
    basePath: '/site',
  },
  'vue-svelte': {
    build: ['vite build', 'vite build --ssr server.ts --outDir server'],
    serve: 'node server/server.js',
  },
}

async function waitFor(url, server) {
  for (let tries = 0; tries < 300; tries++) {
    if (await fetch(url).catch(() => false)) return
    await sleep(200)
  }
  throw new Error(`Nothing answers at ${url}:\n${server.output()}`)
}

/** Builds a site for production and serves it on 127.0.0.1, with a CMS of its own on localhost. */
export async function launchSite(name, folder) {
  const { build, serve, basePath = '' } = sites[name]
  // The CMS must know the site's port before the site can be built.
  const { port, release } = await reservePort()
  const origin = `http://127.0.0.1:${port}`
  const enableUrl = `${origin}${basePath}/api/draft/enable`
  const [draftSecret, readToken] = [crypto.randomUUID(), crypto.randomUUID()]
  const cms = await launchPlayground({ previewUrl: enableUrl, draftSecret, readToken })
  const studioUrl = new URL(cms.studioUrl).origin

  const options = {
    cwd: join(folder, 'sites', name),
    env: {
      PATH: join(folder, 'node_modules/.bin') + delimiter + process.env.PATH,
      HOST: '127.0.0.1',
      PORT: port,
      DRAFT_SECRET: draftSecret,
      READ_TOKEN: readToken,
      STUDIO_URL: studioUrl,
      NEXT_PUBLIC_STUDIO_URL: studioUrl,
      VITE_STUDIO_URL: studioUrl,
    },
  }
  let server
  const close = () => (server?.stop(), cms.close())
  try {
    for (const command of build) await run(command.split(' '), options)
    await release()
    server = start(serve.split(' '), options)
    await waitFor(enableUrl, server)
  } catch (error) {
    await close()
    throw error
  }
  return { origin, enableUrl, studioUrl, draftSecret, readToken, close }
}
