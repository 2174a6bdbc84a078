// Tests the Strapi adapter against a real Strapi. Further arguments go to Playwright.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { prepareStrapi } from './prepare-strapi.js'

const root = fileURLToPath(new URL('../..', import.meta.url))

function run(command, ...args) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}

if (!existsSync(`${root}node_modules`)) run('npm', 'ci')
if (!process.env.NODE_OPTIONS?.includes('inkpath-source')) run('npm', 'run', 'build')
prepareStrapi()
run('npx', 'playwright', 'test', '--config', 'test/strapi', ...process.argv.slice(2))
