import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { reservePort } from '../harness/reserve-port.js'
import { env as baseEnv, nextCli, project, setUp } from './prepare-payload.js'

/** A client of the REST API, with the rights of an API key. */
function restClient(origin, apiKey) {
  return async (path, { method = 'GET', body } = {}) => {
    const isJson = body && !(body instanceof FormData)
    const response = await fetch(`${origin}/api${path}`, {
      method,
      headers: {
        authorization: `users API-Key ${apiKey}`,
        ...(isJson && { 'content-type': 'application/json' }),
      },
      body: isJson ? JSON.stringify(body) : body,
    })
    if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`)
    return response.json()
  }
}

/** Starts Payload on a new database, with its preview pointing at `siteOrigin`. */
export async function startPayload(siteOrigin) {
  const folder = mkdtempSync(join(tmpdir(), 'inkpath-payload-'))
  const env = { ...baseEnv, DATA_FOLDER: folder, SECRET: randomUUID(), SITE_ORIGIN: siteOrigin }
  const password = randomUUID().slice(0, 13)
  const apiKey = randomUUID()
  const users = {
    chief: { email: 'chief@example.com', password, role: 'chief', enableAPIKey: true, apiKey },
    writer: { email: 'writer@example.com', password, role: 'writer' },
  }
  // Payload creates its tables only outside production.
  setUp('users', { ...env, NODE_ENV: 'development', USERS: JSON.stringify(Object.values(users)) })

  const { port, release } = await reservePort()
  const origin = `http://127.0.0.1:${port}`
  await release()
  const child = spawn(process.execPath, [nextCli, 'start', '-H', '127.0.0.1', '-p', port], {
    cwd: project,
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  const exited = once(child, 'exit')
  process.once('exit', () => child.kill())

  const api = restClient(origin, apiKey)
  for (let tries = 0; !(await api('/users/me').catch(() => false)); tries++) {
    if (child.exitCode !== null || tries > 240) throw new Error('Payload did not start; see above.')
    await pause(500)
  }

  async function stop() {
    child.kill()
    await exited
    rmSync(folder, { recursive: true, force: true })
  }

  return { origin, users, api, stop }
}
