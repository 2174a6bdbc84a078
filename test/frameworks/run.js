// Installs the packed packages beside real frameworks, builds the sites and tests them in a browser.
// Usage: node test/frameworks/run.js [site...]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { run } from './setup/command.js'
import { install, pack } from './setup/install.js'
import { launchSite, projectOf, sites } from './setup/sites.js'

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

/** Runs tasks in order, two at a time. After a failure, those under way end before it is thrown. */
async function inPairs(tasks) {
  const failures = []
  async function work() {
    while (tasks.length && !failures.length)
      await tasks
        .shift()()
        .catch((error) => failures.push(error))
  }
  await Promise.all([work(), work()])
  if (failures.length) throw failures[0]
}

try {
  const tarballs = await step('Pack', () => pack(join(folder, 'tarballs')))
  const projects = [...new Set(names.map(projectOf))]
  await inPairs(
    projects.map(
      (project) => () =>
        step(`Install ${project}`, () => install(project, join(folder, project), tarballs)),
    ),
  )
  const launch = (name) => async () => {
    const project = join(folder, projectOf(name))
    running[name] = await step(`Start ${name}`, () => launchSite(name, project))
  }
  const checkTypes = () =>
    step('Type-check', () => run(['npx', '--no', 'tsc'], { cwd: join(folder, 'current') }))
  await inPairs([...(projects.includes('current') ? [checkTypes] : []), ...names.map(launch)])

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
