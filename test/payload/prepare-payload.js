import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { cachedSteps } from '../harness/cached-steps.js'
import { manifestOf, root } from '../harness/entries.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

export const project = here('.data/project')
export const nextCli = here('node_modules/next/dist/bin/next')
export const env = { ...process.env, NODE_OPTIONS: '', NEXT_TELEMETRY_DISABLED: '1' }

/** Without the condition, Lexical's entries choose a build by top-level `await`, which can stall. */
export function setUp(task, more) {
  const options = { cwd: project, env: { ...env, ...more }, stdio: ['ignore', 'ignore', 'inherit'] }
  execFileSync(process.execPath, ['--conditions=production', 'set-up.js', task], options)
}

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((file) => join(folder, file))
    .filter((file) => fs.statSync(file).isFile())
    .sort()

const step = cachedSteps('Payload', here('.data'))

function install() {
  execFileSync('npm', ['ci', '--ignore-scripts'], { cwd: here('.'), stdio: 'inherit' })
}

/** The project gets a copy of the built package, since Next.js follows no link out of its root. */
function build() {
  const copy = (from, to) => fs.cpSync(join(root, from), join(project, to), { recursive: true })
  for (const name of ['app', 'node_modules']) {
    fs.rmSync(join(project, name), { recursive: true, force: true })
  }
  copy('test/payload/cms', '.')
  for (const name of ['dist', 'package.json']) copy(name, `node_modules/inkpath/${name}`)
  for (const name of Object.keys(manifestOf('packages/studio-bridge').dependencies)) {
    copy(`node_modules/${name}`, `node_modules/${name}`)
  }
  fs.writeFileSync(join(project, 'package.json'), '{ "type": "module" }')
  fs.writeFileSync(join(project, 'app/(payload)/admin/importMap.js'), '')
  setUp('import-map')
  execFileSync(process.execPath, [nextCli, 'build'], { cwd: project, env, stdio: 'inherit' })
}

export async function preparePayload() {
  const lock = fs.readFileSync(here('package-lock.json'))
  const inPanel = ['stega-encoder', 'studio-bridge', 'react']
    .flatMap((name) => filesIn(join(root, 'dist', name)))
    .filter((file) => file.endsWith('.js'))
  const sources = [...filesIn(here('cms')), ...inPanel].map((file) => fs.readFileSync(file))
  fs.mkdirSync(project, { recursive: true })
  await step('install', [lock], nextCli, install)
  await step('build', [lock, ...sources], join(project, '.next/BUILD_ID'), build)
}
