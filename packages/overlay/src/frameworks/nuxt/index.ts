import type { Nuxt, NuxtModule } from 'nuxt/schema'
import {
  addImports,
  addPlugin,
  addServerHandler,
  addServerPlugin,
  addServerTemplate,
  addTemplate,
  addTypeTemplate,
  addVitePlugin,
  createResolver,
  defineNuxtModule,
  findPath,
} from 'nuxt/kit'
import { checkConfig, optionFiles, routeOf, type ConfigOptions } from '../draft/draft-options.js'
import { UNBUNDLED } from '../draft/unbundled.js'

export type { ConfigOptions as ModuleOptions, DraftOptions } from '../draft/draft-options.js'
export type { DraftState } from '../draft/page-settings.js'

const TYPES = `declare module 'h3' {
  interface H3EventContext {
    draft: import('@inkpath/overlay/nuxt').DraftState
  }
}
export {}
`

/** The only module that the page's plugin imports lazily. All editing code lies behind it. */
const EDITING_MODULE = 'inkpath-editing'

/** Nuxt has every page prefetch whatever its code may import, which would include the overlay. */
function keepFromPrefetching(nuxt: Nuxt) {
  // A chunk may be named after any of its modules, so its file is noted as it is written.
  const files: string[] = []
  addVitePlugin({
    name: 'inkpath',
    generateBundle(_options, bundle) {
      for (const [file, chunk] of Object.entries(bundle)) {
        if ('moduleIds' in chunk && chunk.moduleIds.some((id) => id.includes(EDITING_MODULE)))
          files.push(file)
      }
    },
  })
  nuxt.hook('build:manifest', (manifest) => {
    const isEditing = (id: string) =>
      id.includes(EDITING_MODULE) || files.some((file) => file.endsWith(`/${manifest[id]?.file}`))
    for (const chunk of Object.values(manifest)) {
      chunk.dynamicImports &&= chunk.dynamicImports.filter((id) => !isEditing(id))
    }
  })
}

/** A module whose default export is that of the site's own file, if it has one. */
async function optionsModule(side: 'client' | 'server', cwd: string) {
  const file = await findPath(optionFiles(side), { cwd })
  return file ? `export { default } from ${JSON.stringify(file)}` : 'export default {}'
}

/**
 * Draft mode and visual editing. It sets `event.context.draft`, adds `useDraftMode()`, and reads
 * `NUXT_INKPATH_SECRET` and `NUXT_INKPATH_STUDIO_URL` through the runtime config.
 */
const inkpath: NuxtModule<ConfigOptions> = defineNuxtModule<ConfigOptions>({
  meta: { name: 'inkpath', configKey: 'inkpath' },
  setup(options: ConfigOptions, nuxt: Nuxt) {
    checkConfig(options, 'NUXT_INKPATH_SECRET')
    const { resolve } = createResolver(import.meta.url)
    const { rootDir, runtimeConfig, build, vite } = nuxt.options
    // The environment can set only the keys that the runtime config has.
    runtimeConfig.inkpath = { secret: '', studioUrl: '', ...Object(runtimeConfig.inkpath), options }
    build.transpile.push(resolve('..'))
    const optimizeDeps = (vite.optimizeDeps ??= {})
    optimizeDeps.exclude = [...(optimizeDeps.exclude ?? []), ...UNBUNDLED]

    addServerTemplate({
      filename: '#inkpath/server',
      getContents: () => optionsModule('server', rootDir),
    })
    addServerPlugin(resolve('server-plugin.js'))
    // As a middleware, because a route rule could put a route's answer in the cache.
    addServerHandler({ route: routeOf(options), middleware: true, handler: resolve('routes.js') })
    addTypeTemplate(
      { filename: 'types/inkpath.d.ts', getContents: () => TYPES },
      { nuxt: true, nitro: true },
    )

    addTemplate({
      filename: 'inkpath-client.mjs',
      getContents: () => optionsModule('client', rootDir),
    })
    addPlugin({ src: resolve('page-plugin.js'), mode: 'client' })
    addImports({ name: 'useDraftMode', from: resolve('use-draft-mode.js') })
    keepFromPrefetching(nuxt)
  },
})

export default inkpath
