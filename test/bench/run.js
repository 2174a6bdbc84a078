// node test/bench/run.js [suite…]
// Each suite is a folder whose index.js exports `run()`, which resolves to rows for the table.

import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { isMet, printTable } from './table.js'

const SUITES = ['encoder', 'overlay', 'typing', 'sources']

const here = (path) => new URL(path, import.meta.url)
const readJson = (path) => JSON.parse(readFileSync(here(path), 'utf8'))

function installPeers() {
  const pinned = Object.entries(readJson('package.json').dependencies)
  const installed = pinned.every(([name, version]) => {
    const manifest = `node_modules/${name}/package.json`
    return existsSync(here(manifest)) && readJson(manifest).version === version
  })
  if (installed) return
  console.log('Installing the peers…')
  execFileSync('npm', ['ci', '--loglevel=error'], {
    cwd: here('.'),
    stdio: 'inherit',
    shell: process.platform === 'win32',
  })
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !SUITES.includes(name))
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${SUITES.join(', ')}.`)
  process.exit(2)
}

installPeers()
console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`)
for (const name of asked.length > 0 ? asked : SUITES) {
  const { run } = await import(`./${name}/index.js`)
  const rows = await run()
  printTable(name, rows)
  if (rows.some((row) => isMet(row) === false)) process.exitCode = 1
}
