import { fork } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { reservePort } from '../harness/reserve-port.js'
import { adminBuild, createProject, strapiCli } from './create-project.js'

/** Starts Strapi on a new database, with its preview pointing at `siteOrigin`. */
export async function startStrapi(siteOrigin) {
  const { port, release } = await reservePort()
  const origin = `http://127.0.0.1:${port}`
  const { folder, env, remove } = createProject()
  cpSync(adminBuild, join(folder, 'build'), { recursive: true })
  const editor = { email: 'editor@example.com', password: `Aa1-${randomUUID()}` }
  await release()
  const child = fork(strapiCli, ['start'], {
    cwd: folder,
    execArgv: [],
    env: {
      ...env,
      PORT: port,
      SECRET: randomUUID(),
      SITE_ORIGIN: siteOrigin,
      DATABASE_FILE: join(folder, 'data.db'),
      EDITOR_EMAIL: editor.email,
      EDITOR_PASSWORD: editor.password,
    },
  })
  process.once('exit', () => child.kill())
  const exited = once(child, 'exit')
  const [{ token }] = await Promise.race([
    once(child, 'message'),
    exited.then(([code]) => Promise.reject(new Error(`Strapi ended with code ${code}.`))),
  ])
  const health = () => fetch(`${origin}/_health`).then(({ status }) => status, String)
  await expect.poll(health, { timeout: 60_000 }).toBe(204)

  async function stop() {
    child.kill()
    await exited
    remove()
  }

  return { origin, token, editor, stop }
}
