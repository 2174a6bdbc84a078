// Installs the packed packages beside real frameworks, builds the sites and tests them in a browser.
// Usage: node test/frameworks/run.js [site...]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { run } from './setup/command.js'
import { install } from './setup/install.js'
import { launchSite, sites } from './setup/sites.js'

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(sites)
const unknown = names.find((name) => !Object.hasOwn(sites, name))
if (unknown) {
  console.error(`There is no site "${unknown}". Choose from: ${Object.keys(sites).join(', ')}.`)
  process.exit(1)
}

async function step(title, work) {
  const began = Date.now()
  const result = await work()
  console.log(`${title}: ${Math.round((Date.now() - began) / 1000)} s`)
  return result
}

const folder = mkdtempSync(join(tmpdir(), 'inkpath-frameworks-'))
const running = {}
process.once('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }))
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1))

try {
  await step('Install', () => install(folder))
  await step('Type-check', () => run(['npx', '--no', 'tsc'], { cwd: folder }))
  for (const name of names) {
    running[name] = await step(`Build ${name}`, () => launchSite(name, folder))
  }
  const playwright = spawn('npx', ['--no', 'playwright', 'test'], {
    cwd: import.meta.dirname,
    env: { ...process.env, INKPATH_SITES: JSON.stringify(running) },
    stdio: 'inherit',
  })
  const [code] = await once(playwright, 'close')
  process.exitCode = code ?? 1
} finally {
  await Promise.all(Object.values(running).map((site) => site.close()))
}
