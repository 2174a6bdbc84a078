// Playwright's own WebKit is a download, so Debian's WebKitGTK is driven over plain WebDriver.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { findWebKit } from '../harness/browsers.js'
import { reservePort } from '../harness/reserve-port.js'

export const KEYS = { Enter: '\ue007', Escape: '\ue00c', End: '\ue010', Control: '\ue009' }

async function startDisplay() {
  const flags = ['-displayfd', '3', '-nolisten', 'tcp', '-screen', '0', '1600x1100x24']
  const xvfb = spawn('Xvfb', flags, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] })
  const [number] = await once(xvfb.stdio[3], 'data')
  return { name: `:${String(number).trim()}`, close: () => xvfb.kill() }
}

/** `proxy` is a loopback origin, which gets every request that would leave the machine. */
export async function launchWebKit(proxy) {
  const display = await startDisplay()
  const home = mkdtempSync(join(tmpdir(), 'inkpath-webkit-'))
  const { port, release } = await reservePort()
  await release()
  const driver = spawn(findWebKit(), ['--host=127.0.0.1', `--port=${port}`], {
    // Its own process group, so that the browser ends with it.
    detached: true,
    stdio: 'ignore',
    env: {
      PATH: process.env.PATH,
      DISPLAY: display.name,
      HOME: home,
      NO_AT_BRIDGE: '1',
      GSETTINGS_BACKEND: 'memory',
    },
  })

  let base = `http://127.0.0.1:${port}`
  async function call(path, body, method = body ? 'POST' : 'GET') {
    const response = await fetch(base + path, { method, body: body && JSON.stringify(body) })
    const { value } = await response.json()
    if (!response.ok) throw new Error(`${path}: ${value.error}. ${value.message}`)
    return value
  }

  function close() {
    process.kill(-driver.pid, 'SIGKILL')
    display.close()
    rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  }

  try {
    await expect(() => call('/status')).toPass({ timeout: 30_000 })
    const { host } = new URL(proxy)
    const noProxy = ['localhost', '127.0.0.1']
    const alwaysMatch = { proxy: { proxyType: 'manual', httpProxy: host, sslProxy: host, noProxy } }
    base += `/session/${(await call('/session', { capabilities: { alwaysMatch } })).sessionId}`
    await call('/window/rect', { width: 1440, height: 1000 })
  } catch (error) {
    close()
    throw error
  }

  const run = (script, ...args) =>
    call('/execute/sync', { script: `return (${script})(...arguments)`, args })

  async function inFrame(script, ...args) {
    await call('/frame', { id: 0 })
    try {
      return await run(script, ...args)
    } finally {
      await call('/frame', { id: null })
    }
  }

  const corner = (selector) => document.querySelector(selector).getBoundingClientRect().toJSON()

  /** Clicks near the start of an element, which may be in the page's frame. */
  async function click(selector, { framed = false, count = 1 } = {}) {
    const offset = framed ? await run(corner, 'iframe') : { x: 0, y: 0 }
    const { x, y, width, height } = await (framed ? inFrame : run)(corner, selector)
    const point = {
      x: Math.round(offset.x + x + Math.min(width / 2, 30)),
      y: Math.round(offset.y + y + Math.min(height / 2, 20)),
    }
    const press = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }))
    const actions = [
      { type: 'pointerMove', x: point.x + 2, y: point.y },
      { type: 'pointerMove', ...point },
      // Longer than a double-click takes, so that it does not join an earlier click.
      { type: 'pause', duration: 600 },
      ...Array(count).fill(press).flat(),
    ]
    await call('/actions', { actions: [{ type: 'pointer', id: 'mouse', actions }] })
  }

  function type(text) {
    const actions = [...text].flatMap((value) =>
      ['keyDown', 'keyUp'].map((type) => ({ type, value })),
    )
    return call('/actions', { actions: [{ type: 'key', id: 'keyboard', actions }] })
  }

  return { call, run, inFrame, click, type, close, goto: (url) => call('/url', { url }) }
}
