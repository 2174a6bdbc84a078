import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { cachedSteps } from '../harness/cached-steps.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const read = (path) => fs.readFileSync(here(path), 'utf8')

export const studioBuild = here('.data/studio')

const step = cachedSteps('Sanity', here('.data'))

const install = () =>
  execFileSync('npm', ['ci', '--ignore-scripts', '--loglevel=error'], {
    cwd: here('.'),
    stdio: 'inherit',
  })

/** Sanity's CLI is not used, so nothing reports to Sanity or looks for updates. */
function bundle() {
  fs.rmSync(studioBuild, { recursive: true, force: true })
  return build({
    entryPoints: [here('studio/main.js')],
    outdir: studioBuild,
    bundle: true,
    splitting: true,
    format: 'esm',
    minify: true,
    tsconfigRaw: {},
    external: ['/schema.js'],
    define: { 'process.env.NODE_ENV': '"production"', 'process.env': '{}' },
    logLevel: 'error',
  })
}

export async function prepareStudio() {
  const lock = read('package-lock.json')
  await step('install', [lock], here('node_modules/sanity'), install)
  await step('build', [lock, read('studio/main.js')], studioBuild, bundle)
}
