// Tests the Strapi adapter against a real Strapi. Further arguments go to Playwright.
import { spawnSync } from 'node:child_process'
import { root } from '../harness/entries.js'
import { prepareStrapi } from './prepare-strapi.js'

await prepareStrapi()
const command = ['playwright', 'test', '--config', 'test/strapi', ...process.argv.slice(2)]
process.exitCode = spawnSync('npx', command, { cwd: root, stdio: 'inherit' }).status ?? 1
