// Tests the Payload plugin in a real Payload. Further arguments go to Playwright.
import { spawnSync } from 'node:child_process'
import { root } from '../harness/entries.js'
import { preparePayload } from './prepare-payload.js'

await preparePayload()
const run = (...command) => spawnSync('npx', command, { cwd: root, stdio: 'inherit' }).status ?? 1
process.exitCode =
  run('tsc', '-p', 'test/payload') ||
  run('playwright', 'test', '--config', 'test/payload', ...process.argv.slice(2))
