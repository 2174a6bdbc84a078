import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** No telemetry, and no look for a newer version. */
const OFFLINE = {
  NEXT_TELEMETRY_DISABLED: '1',
  NEXT_IGNORE_INCORRECT_LOCKFILE: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  NO_UPDATE_NOTIFIER: '1',
}

/** Starts a program that ends with this process at the latest. `output()` is what it has printed. */
export function start([program, ...args], { cwd, env }) {
  const child = spawn(program, args, {
    cwd,
    // Without NODE_OPTIONS, which could point the packages at their sources.
    env: { ...process.env, NODE_OPTIONS: '', ...OFFLINE, ...env },
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  const stop = () => child.kill('SIGKILL')
  process.once('exit', stop)
  const ended = once(child, 'close').finally(() => process.off('exit', stop))
  return { stop, ended, output: () => output }
}

/** Runs a program to its end, and shows its output only if it fails. */
export async function run(command, options) {
  const { ended, output } = start(command, options)
  const [code] = await ended
  if (code !== 0) throw new Error(`"${command.join(' ')}" failed in ${options.cwd}:\n${output()}`)
}
