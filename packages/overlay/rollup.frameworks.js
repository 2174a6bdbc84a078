import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('src/frameworks', import.meta.url))

const COMPONENT = /\.(svelte|astro)$/

/** The modules that no entry imports: a framework loads them by path, or a component does. */
const LOADED_BY_FRAMEWORKS = [
  'astro/middleware',
  'astro/start-editing',
  'draft/page-settings',
  'nuxt/page-plugin',
  'nuxt/routes',
  'nuxt/server-plugin',
  'nuxt/use-draft-mode',
  'session/load-session',
  'session/run-session',
  'sveltekit/browser',
  'sveltekit/start-editing',
]

/** Builds those modules too, and copies the components, which a site's own build compiles. */
export const frameworkFiles = {
  name: 'framework-files',
  options: (options) => ({
    ...options,
    input: [...options.input, ...LOADED_BY_FRAMEWORKS.map((name) => join(folder, `${name}.ts`))],
  }),
  resolveId: {
    order: 'pre',
    handler: (id) => (COMPONENT.test(id) || /^[#$]/.test(id) ? { id, external: true } : null),
  },
  generateBundle() {
    for (const file of readdirSync(folder, { recursive: true })) {
      if (!COMPONENT.test(file)) continue
      const source = readFileSync(join(folder, file))
      this.emitFile({ type: 'asset', fileName: `frameworks/${file}`, source })
    }
  },
}
