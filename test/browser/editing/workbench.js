import { editAttributes, encodeDocument } from '@inkpath/stega-encoder'
import { applyPatches } from '@inkpath/studio-bridge'
import { releasedPackages } from '../../harness/released.js'
import { test as base, expect } from '../../harness/test.js'
import { content, schema } from './content.js'

export { expect }

const studioScript = `
  import { BridgeError, connectStudio, createDocumentStore } from '@inkpath/studio-bridge'
  async function call(name, value) {
    const { refused, failed, result } = await callCms(name, value)
    if (refused) throw new BridgeError('refused', refused)
    if (failed) throw new Error(failed)
    return result
  }
  window.store = createDocumentStore({
    load: (ref) => call('load', ref),
    save: (transaction) => call('save', transaction),
  })
  window.edits = []
  window.start = ({ url, documents, handles, ...options }) => {
    const target = document.querySelector('iframe')
    target.src = url
    window.connect = () => {
      window.connection = connectStudio({
        target,
        previewOrigin: url,
        documents: documents ? store : undefined,
        onFocus() {},
        onEdit: handles === undefined ? undefined : (selection) => (edits.push(selection), handles),
        ...options,
      })
    }
    connect()
  }
`

// With "swap", a refresh replaces <main> by the server's. Otherwise it is the default reload.
const siteScript = `
  import { createVisualEditing, enableVisualEditing } from '@inkpath/overlay'
  Object.assign(window, { createVisualEditing, enableVisualEditing })
  const { swap, ...options } = await (await fetch('/options')).json()
  window.refreshes = 0
  async function refresh() {
    if (window.refreshFails) throw new Error('The site is down.')
    const html = await (await fetch('/')).text()
    const fresh = new DOMParser().parseFromString(html, 'text/html').querySelector('main')
    if (window.render) render(fresh)
    else document.querySelector('main').replaceWith(fresh)
    refreshes++
  }
  window.controller = createVisualEditing({ ...options, refresh: swap ? refresh : undefined })
  window.store = await controller.loadStore()
`

const pageStyles = `
  :root { color-scheme: light dark }
  body { margin: 40px; font: 16px/1.5 system-ui }
  p { margin: 32px 0 }
  ul { display: grid; gap: 16px; margin: 0; padding: 0; list-style: none }
  li { padding: 12px; border: 1px solid #8886; border-radius: 8px }
  .row { grid-auto-flow: column }
  .grid { grid-template-columns: repeat(3, 1fr) }
`

/** A promise that a test settles, to stop a save or a render halfway. */
export function createGate() {
  let open
  const opened = new Promise((resolve) => (open = resolve))
  return Object.assign(opened, { open })
}

/** A CMS in memory. Tests set `refused`, `failed`, `gate` and `tidy` to decide what becomes of a save. */
function createCms() {
  const applied = new Set()
  const keyOf = ({ id, locale }) => (locale ? `${id}@${locale}` : id)
  const snapshotOf = ({ id, locale }) => {
    return { id, locale, value: cms.documents[keyOf({ id, locale })], revision: applied.size }
  }
  const cms = {
    documents: content(),
    loaded: [],
    /** The type of each patch that was applied. */
    operations: [],
    load(ref) {
      cms.loaded.push(keyOf(ref))
      return { result: snapshotOf(ref) }
    },
    async save({ id, mutations }) {
      await cms.gate
      const { refused, failed } = cms
      if (refused || failed) return { refused, failed }
      for (const mutation of applied.has(id) ? [] : mutations) {
        const key = keyOf(mutation)
        cms.operations.push(...mutation.patches.map(({ op }) => op.type))
        const patched = applyPatches(cms.documents[key], mutation.patches)
        cms.documents[key] = cms.tidy?.(patched) ?? patched
      }
      applied.add(id)
      return { result: mutations.map(snapshotOf) }
    },
  }
  return cms
}

/** The `data-edit-info` attribute for a field of the ferry story. */
export function info(path) {
  const data = { id: 'ferry', type: 'story', path }
  return `data-edit-info='${editAttributes({ origin: 'test', data })['data-edit-info']}'`
}

function marked(documents) {
  const encodeSourceMapAtPath = ({ path }) =>
    !/^(_|marks|style|listItem|type)/.test(path.findLast((step) => typeof step === 'string'))
  const entries = Object.entries(documents).map(([key, value]) => {
    const [id, locale] = key.split('@')
    const options = { origin: 'test', id, locale, type: 'story', encodeSourceMapAtPath }
    return [key, encodeDocument(value, options)]
  })
  return Object.fromEntries(entries)
}

/** Serves `render(markedDocuments, plainDocuments)` and opens it in a connected studio. */
async function open({ page, site, studio, cms }, render, options = {}) {
  const { overlay, studio: studioOptions, headers, swap = true } = options
  const { released, server = studio } = options
  const aliasFor = (end) => (released === end ? releasedPackages() : undefined)
  const settings = { swap, allowedOrigins: studio.origin, editor: 'popover', ...overlay }
  const bench = { renders: 0 }
  site.file('/options', 'application/json', JSON.stringify(settings))
  site.file('/page.css', 'text/css', pageStyles)
  const url = await site.page({
    head: '<link rel="stylesheet" href="/page.css">',
    script: siteScript,
    alias: aliasFor('page'),
    headers,
    body() {
      bench.renders++
      // `rendered` stands for a cache or a slow server, which gives older content.
      const documents = bench.rendered ?? cms.documents
      return `<main>${render(marked(documents), documents)}</main>`
    },
  })
  const body = `<input aria-label="Form"><iframe title="Preview"
    style="position: fixed; inset: 40px 0 0; width: 800px; height: 600px; border: 0"></iframe>`
  await page.goto(await server.page({ body, script: studioScript, alias: aliasFor('studio') }))
  const given = { url, documents: true, schema, ...studioOptions }
  await page.evaluate((all) => window.start(all), given)

  const preview = page.frameLocator('iframe')
  const frame = page.frames()[1]
  const popover = preview.locator('inkpath-overlay').getByRole('dialog')
  async function ready() {
    await preview.locator('.e-notices').waitFor({ state: 'attached' })
    await frame.waitForFunction(() => window.store && window.controller.documents.length)
    if (!given.documents) return
    await frame.evaluate(() =>
      window.store.getDocument(window.controller.documents[0]).getSnapshot(),
    )
  }
  await ready()

  return Object.assign(bench, {
    preview,
    frame,
    popover,
    ready,
    refreshes: () => frame.evaluate(() => window.refreshes),
    /** The text of each match, exactly as it is but for the marks. */
    texts: async (selector) => (await preview.locator(selector).allTextContents()).map(unmarked),
    async edit(selector) {
      await preview.locator(selector).first().dblclick()
      await popover.waitFor()
      return popover.locator('.e-input')
    },
    /** Types into the studio's form. With `commit: false` it stays unsaved. */
    type: (path, value, { id = 'ferry', commit = false } = {}) =>
      page.evaluate(
        ([id, patch, commit]) => window.store.getDocument(id).patch([patch], { commit }),
        [id, { path: [path].flat(), op: { type: 'set', value } }, commit],
      ),
    commit: () => page.evaluate(() => window.store.getDocument('ferry').commit()),
    /** Resolves after every refresh that a change so far could cause: those wait for 100 ms. */
    async settle() {
      await frame.waitForFunction(() => window.store.state.saving === 'saved')
      await frame.evaluate(async () => {
        await window.controller.connection.request('load', { id: 'ferry' }).catch(() => {})
        await new Promise((resolve) => setTimeout(resolve, 150))
        await fetch('/options')
      })
    },
  })
}

export const unmarked = (text) => text.replace(/[\u200b-\u200d\ufeff]/g, '')

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern
  cms: ({}, provide) => provide(createCms()),
  async open({ page, site, studio, cms }, provide) {
    const errors = []
    page.on('pageerror', (error) => errors.push(error))
    await page.exposeFunction('callCms', (name, value) => cms[name](value))
    await provide((render, options) => open({ page, site, studio, cms }, render, options))
    expect(errors).toEqual([])
  },
})
