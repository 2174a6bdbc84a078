// The integration adds a middleware, which answers the draft routes, and one page. That page holds
// only a script, which is how Astro is made to bundle the overlay without giving it to visitors:
// the middleware adds that script to draft pages only.

import type { AstroIntegration } from 'astro'
import { checkConfig, optionFiles, routeOf, type ConfigOptions } from '../draft/draft-options.js'
import { UNBUNDLED } from '../draft/unbundled.js'

export type { ConfigOptions, DraftOptions } from '../draft/draft-options.js'
export type { DraftState } from '../draft/page-settings.js'

const TYPES = `declare namespace App {
  interface Locals {
    draft: import('@inkpath/overlay/astro').DraftState
  }
}
`

interface Resolver {
  resolve(id: string): Promise<{ id: string } | null>
}

/** A Vite plugin for the modules through which the options reach the server and the page. */
function optionModules(options: ConfigOptions) {
  const PREFIX = 'virtual:inkpath/'
  return {
    name: 'inkpath',
    resolveId: (id: string) => (id.startsWith(PREFIX) ? `\0${id}` : undefined),
    async load(this: Resolver, id: string) {
      if (!id.startsWith(`\0${PREFIX}`)) return
      const name = id.slice(PREFIX.length + 1) as 'config' | 'client' | 'server'
      if (name === 'config') return `export default ${JSON.stringify(options)}`
      for (const file of optionFiles(name)) {
        const found = await this.resolve(`/${file}`)
        if (found) return `export { default } from ${JSON.stringify(found.id)}`
      }
      return 'export default {}'
    },
  }
}

/**
 * Draft mode and visual editing for pages that are rendered on demand. It sets `Astro.locals.draft`,
 * and reads `DRAFT_SECRET` and `STUDIO_URL` from the environment.
 */
export default function inkpath(options: ConfigOptions = {}): AstroIntegration {
  checkConfig(options, 'DRAFT_SECRET')
  const route = routeOf(options)
  const beside = (file: string) => new URL(file, import.meta.url)
  return {
    name: 'inkpath',
    hooks: {
      'astro:config:setup'({ addMiddleware, config, injectRoute, updateConfig }) {
        // Vite does not look into what it leaves unbundled, and React, as CommonJS, must be bundled.
        const hasReact = config.integrations.some(({ name }) => name === '@astrojs/react')
        const include = hasReact
          ? ['react', 'react/jsx-runtime', 'react-dom', 'react-dom/client']
          : []
        const optimizeDeps = { exclude: UNBUNDLED, include }
        updateConfig({ vite: { plugins: [optionModules(options)], optimizeDeps } })
        addMiddleware({ order: 'pre', entrypoint: beside('middleware.js') })
        const entrypoint = beside('overlay.astro')
        injectRoute({ pattern: `${route}/[inkpath]`, entrypoint, prerender: false })
      },
      'astro:config:done'({ config, injectTypes }) {
        if (!config.adapter) {
          throw new Error(
            'Inkpath: drafts are rendered on demand, which takes an adapter. Add one, such as with `npx astro add node`.',
          )
        }
        injectTypes({ filename: 'types.d.ts', content: TYPES })
      },
    },
  }
}
