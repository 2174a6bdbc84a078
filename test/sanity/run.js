// Tests the Sanity adapter in the real Sanity Studio. Further arguments go to Playwright.
import { spawnSync } from 'node:child_process'
import { root } from '../harness/entries.js'
import { prepareStudio } from './prepare-studio.js'

await prepareStudio()
const command = ['playwright', 'test', '--config', 'test/sanity', ...process.argv.slice(2)]
process.exitCode = spawnSync('npx', command, { cwd: root, stdio: 'inherit' }).status ?? 1
