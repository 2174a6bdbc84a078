import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

/** Runs a command in the repository's root, showing its output. Tells whether it succeeded. */
export const succeeds = (command) =>
  spawnSync(command, { cwd: root, stdio: 'inherit', shell: true }).status === 0

export function fail(message) {
  console.error(message)
  process.exit(1)
}
