import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const read = (path) => fs.readFileSync(here(path), 'utf8')

export const studioBuild = here('.data/studio')

/** Runs a slow step, unless it has been run on the same input and its output is still there. */
async function step(name, input, output, run) {
  const stamp = `.data/${name}.sha256`
  const hash = createHash('sha256').update(input).digest('hex')
  if (fs.existsSync(output) && fs.existsSync(here(stamp)) && read(stamp) === hash) return
  console.log(`Sanity: ${name}…`)
  await run()
  fs.writeFileSync(here(stamp), hash)
}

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
  fs.mkdirSync(here('.data'), { recursive: true })
  await step('install', lock, here('node_modules/sanity'), install)
  await step('build', lock + read('studio/main.js'), studioBuild, bundle)
}
