import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const here = (path) => fileURLToPath(new URL(path, import.meta.url))

export const strapiCli = here('node_modules/@strapi/strapi/bin/strapi.js')
export const adminBuild = here('.data/admin')

const FACTORIES = { controllers: 'Controller', services: 'Service', routes: 'Router' }

/**
 * Makes a Strapi project from `cms/`. It lies outside the repository, whose `tsconfig.json`
 * Strapi would take for its own.
 */
export function createProject() {
  const folder = fs.mkdtempSync(join(tmpdir(), 'inkpath-strapi-'))

  function write(path, content) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true })
    fs.writeFileSync(join(folder, path), content)
  }

  fs.cpSync(here('cms'), folder, { recursive: true })
  fs.symlinkSync(here('node_modules'), join(folder, 'node_modules'), 'junction')
  const { name, version, dependencies } = JSON.parse(fs.readFileSync(here('package.json'), 'utf8'))
  const strapi = { telemetryDisabled: true }
  write('package.json', JSON.stringify({ name, version, dependencies, strapi }))
  write('favicon.png', '')
  write('public/uploads/.keep', '')
  for (const api of fs.readdirSync(here('cms/src/api'))) {
    for (const [part, factory] of Object.entries(FACTORIES)) {
      const made = `require('@strapi/strapi').factories.createCore${factory}('api::${api}.${api}')`
      write(`src/api/${api}/${part}/${api}.js`, `module.exports = ${made}\n`)
    }
  }

  const env = {
    ...process.env,
    NODE_ENV: 'production',
    NODE_OPTIONS: '',
    STRAPI_TELEMETRY_DISABLED: 'true',
    XDG_CONFIG_HOME: join(folder, '.config'),
  }
  return { folder, env, remove: () => fs.rmSync(folder, { recursive: true, force: true }) }
}
