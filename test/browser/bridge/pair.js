import { expect } from '../../harness/test.js'

// Both scripts only expose the library, so that each test decides when and how an end starts.
const previewScript = `
  import { connectPreview, tabStorage } from '@inkpath/studio-bridge'
  Object.assign(window, { connectPreview, tabStorage })
  window.heard = []
  addEventListener('message', ({ data }) => heard.push(data))
  window.boot?.()
`
const studioScript = `
  import * as bridge from '@inkpath/studio-bridge'
  window.bridge = bridge
  window.heard = []
  window.calls = []
  addEventListener('message', ({ data }) => heard.push(data))
  window.start = (options) => {
    const record = (name) => (value) => void calls.push([name, value])
    window.connection = bridge.connectStudio({
      target: document.querySelector('iframe'),
      onFocus: record('focus'),
      onBlur: record('blur'),
      onNavigate: record('navigate'),
      onToggle: record('toggle'),
      onDocuments: record('documents'),
      ...options,
    })
  }
`

/** A page that connects as it loads. `options` is the source of connectPreview's argument. */
export function servePreview(server, options, page) {
  const boot = `<script>boot = () => { window.preview = connectPreview(${options}) }</script>`
  return server.page({ head: options ? boot : '', script: previewScript, ...page })
}

export const allow = (server, more = '') => `{ allowedOrigins: '${server.origin}', ${more} }`

/** Opens a studio page that frames `url`, and returns the frame. */
export async function openStudio(page, server, url, { waitUntil, headers } = {}) {
  const body = url ? `<iframe src="${url}" width="600" height="400"></iframe>` : ''
  await page.goto(await server.page({ path: '/studio', body, script: studioScript, headers }), {
    waitUntil,
  })
  return page.frames()[1]
}

export const startStudio = (page, options) => page.evaluate((given) => window.start(given), options)

export const studioStatus = (page) => () => page.evaluate(() => window.connection.status)

export const previewStatus = (frame) => () =>
  frame.evaluate(() => window.preview?.status).catch(() => undefined)

export async function expectConnected(page, frame) {
  await expect.poll(previewStatus(frame)).toEqual({ state: 'connected' })
  await expect.poll(studioStatus(page)).toEqual({ state: 'connected' })
}

/** A connected studio and preview. */
export async function connectPair({ page, site, studio }, more, previewPage) {
  const url = await servePreview(site, allow(studio, more), previewPage)
  const frame = await openStudio(page, studio, url)
  await startStudio(page, { previewOrigin: site.origin })
  await expectConnected(page, frame)
  return frame
}

export const callsTo = (page, name) => () =>
  page.evaluate(
    (wanted) => window.calls.filter(([called]) => called === wanted).map(([, value]) => value),
    name,
  )

export const latest = (frame, type) => () =>
  frame.evaluate((wanted) => window.preview?.latest(wanted), type).catch(() => undefined)
