import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { adminBuild, createProject, here, strapiCli } from './create-project.js'

const read = (path) => fs.readFileSync(here(path), 'utf8')

/** Runs a slow step, unless it has been run on the same input and its output is still there. */
function step(name, input, output, run) {
  const stamp = `.data/${name}.sha256`
  const hash = createHash('sha256').update(input).digest('hex')
  if (fs.existsSync(output) && fs.existsSync(here(stamp)) && read(stamp) === hash) return
  console.log(`Strapi: ${name}…`)
  run()
  fs.writeFileSync(here(stamp), hash)
}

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

export function prepareStrapi() {
  const lock = read('package-lock.json')
  fs.mkdirSync(here('.data'), { recursive: true })
  step('install', lock + process.version, strapiCli, install)
  step('build', lock + read('cms/src/admin/app.js'), adminBuild, buildAdmin)
}
