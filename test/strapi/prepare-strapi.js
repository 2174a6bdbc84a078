import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { cachedSteps } from '../harness/cached-steps.js'
import { adminBuild, createProject, here, strapiCli } from './create-project.js'

const read = (path) => fs.readFileSync(here(path), 'utf8')

const step = cachedSteps('Strapi', here('.data'))

function install() {
  // Compiling against this Node's own headers needs no download outside the registry.
  const nodedir = dirname(dirname(fs.realpathSync(process.execPath)))
  const env = fs.existsSync(join(nodedir, 'include/node/node.h'))
    ? { ...process.env, npm_config_nodedir: nodedir, npm_config_build_from_source: 'true' }
    : process.env
  const options = { cwd: here('.'), stdio: 'inherit' }
  execFileSync('npm', ['ci', '--ignore-scripts'], options)
  execFileSync('npm', ['rebuild', 'better-sqlite3'], { ...options, env })
}

function buildAdmin() {
  const { folder, env, remove } = createProject()
  try {
    execFileSync(process.execPath, [strapiCli, 'build'], { cwd: folder, env, stdio: 'inherit' })
    fs.rmSync(adminBuild, { recursive: true, force: true })
    fs.cpSync(join(folder, 'build'), adminBuild, { recursive: true })
  } finally {
    remove()
  }
}

export async function prepareStrapi() {
  const lock = read('package-lock.json')
  await step('install', [lock, process.version], strapiCli, install)
  await step('build', [lock, read('cms/src/admin/app.js')], adminBuild, buildAdmin)
}
