import ownOptions from '#inkpath/server'
import { useRuntimeConfig } from 'nitropack/runtime'
import type { ConfigOptions } from '../draft/draft-options.js'
import { createDraftServer, mergeOptions, routePathOf } from '../draft/draft-server.js'

interface RuntimeConfig {
  app: { baseURL: string; buildAssetsDir: string }
  /** Nitro reads a variable as a number if it looks like one. */
  inkpath: { secret: string | number; studioUrl: string | string[]; options: ConfigOptions }
}

export const runtimeConfig = () => useRuntimeConfig() as unknown as RuntimeConfig

export const routePath = () =>
  routePathOf(runtimeConfig().app.baseURL, runtimeConfig().inkpath.options)

function readOptions() {
  const { secret, studioUrl, options } = runtimeConfig().inkpath
  return mergeOptions({ secret: String(secret), allowedOrigins: studioUrl }, options, ownOptions)
}

export const server = createDraftServer(
  readOptions,
  'NUXT_INKPATH_SECRET',
  'NUXT_INKPATH_STUDIO_URL',
)
