// Tests the Payload plugin in a real Payload. Further arguments go to Playwright.
import { spawnSync } from 'node:child_process'
import { root } from '../harness/entries.js'
import { preparePayload } from './prepare-payload.js'

preparePayload()
const command = ['playwright', 'test', '--config', 'test/payload', ...process.argv.slice(2)]
process.exitCode = spawnSync('npx', command, { cwd: root, stdio: 'inherit' }).status ?? 1
