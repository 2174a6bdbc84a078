import { cpSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { launchPlayground } from '../../browser/playground/launch-playground.js'
import { reservePort } from '../../harness/reserve-port.js'
import { run, start } from './command.js'

const next = { build: ['next build'], serve: 'next start --hostname 127.0.0.1' }
const olderNext = (project) => ({ ...next, project, folder: 'next', spec: 'next' })
const dev = (folder, serve) => ({
  folder,
  serve: `${serve} --host 127.0.0.1 --port PORT`,
  spec: 'dev-server',
  isDev: true,
})

/**
 * A site's folder and spec have its name, unless they are given. The slowest come first. A dev
 * server's site imports from the root package, and gets its secret from `.env` alone.
 */
export const sites = {
  nuxt: {
    build: ['nuxt build', 'tsc --noEmit -p .nuxt/tsconfig.server.json'],
    serve: 'node .output/server/index.mjs',
    basePath: '/site',
  },
  // Between them, these two cover both of Next's bundlers.
  'next-base-path': { ...next, build: ['next build --webpack'], basePath: '/site' },
  next,
  'next-15': olderNext('next-15'),
  'next-14': olderNext('next-14'),
  'nuxt-dev': dev('nuxt', 'nuxt dev --no-fork'),
  astro: { build: ['astro build', 'tsc'], serve: 'node dist/server/entry.mjs', basePath: '/site' },
  'astro-dev': dev('astro', 'astro dev'),
  sveltekit: { build: ['vite build'], serve: 'node build', basePath: '/site' },
  'sveltekit-dev': dev('sveltekit', 'vite dev'),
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

export const projectOf = (name) => sites[name].project ?? 'current'

async function waitFor(url, server) {
  for (let tries = 0; tries < 600; tries++) {
    // Nuxt's dev server answers 503 while it starts.
    const { status = 503 } = await fetch(url).catch(() => ({}))
    if (status !== 503) return
    await sleep(200)
  }
  throw new Error(`Nothing answers at ${url}:\n${server.output()}`)
}

/** Builds a site and serves it on 127.0.0.1, with a CMS of its own on localhost. */
export async function launchSite(name, project) {
  const { build = [], serve, basePath = '', folder = name, spec = name, isDev } = sites[name]
  const cwd = join(project, isDev ? 'root-sites' : 'sites', folder)
  // The CMS must know the site's port before the site can be built.
  const { port, release } = await reservePort()
  // Vue's and Astro's dev tools throw in a cross-site frame that is denied storage, as here.
  const origin = `http://${isDev ? 'localhost' : '127.0.0.1'}:${port}`
  const enableUrl = `${origin}${basePath}/api/draft/enable`
  const [draftSecret, readToken] = [crypto.randomUUID(), crypto.randomUUID()]
  const cms = await launchPlayground({ previewUrl: enableUrl, draftSecret, readToken })
  const studioUrl = new URL(cms.studioUrl).origin

  const env = {
    PATH: join(project, 'node_modules/.bin') + delimiter + process.env.PATH,
    HOST: '127.0.0.1',
    PORT: port,
    BASE_PATH: basePath,
    NUXT_APP_BASE_URL: `${basePath}/`,
    CMS_URL: studioUrl,
    READ_TOKEN: readToken,
    NEXT_PUBLIC_STUDIO_URL: studioUrl,
    VITE_STUDIO_URL: studioUrl,
  }
  const secrets = {
    DRAFT_SECRET: draftSecret,
    STUDIO_URL: studioUrl,
    NUXT_INKPATH_SECRET: draftSecret,
    NUXT_INKPATH_STUDIO_URL: studioUrl,
  }
  if (isDev) {
    const lines = Object.entries(secrets).map(([key, value]) => `${key}=${value}\n`)
    writeFileSync(join(cwd, '.env'), lines.join(''))
  }
  // Before version 16, Next.js compiles nothing outside its site.
  for (const file of sites[name].project ? ['cms.ts', 'story-view.tsx'] : []) {
    cpSync(join(cwd, '..', file), join(cwd, file))
  }

  let server
  const close = () => (server?.stop(), cms.close())
  try {
    // Only Next.js needs the secret in order to build.
    const buildEnv = folder.startsWith('next') ? { ...env, ...secrets } : env
    for (const command of build) await run(command.split(' '), { cwd, env: buildEnv })
    await release()
    const command = serve.replace('PORT', port).split(' ')
    server = start(command, { cwd, env: { ...env, ...(!isDev && secrets) } })
    await waitFor(enableUrl, server)
  } catch (error) {
    await close()
    throw error
  }
  const { output } = server
  return { origin, enableUrl, studioUrl, draftSecret, readToken, folder, spec, close, output }
}
