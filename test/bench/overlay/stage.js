import { chromium } from '@playwright/test'
import { chromiumOptions } from '../../harness/browsers.js'
import { startServer } from '../../harness/server.js'
import { HEAD, textOf } from './content.js'

const STUDIO = `
  import { at, connectStudio, createDocumentStore, set } from '@inkpath/studio-bridge'
  const target = document.querySelector('iframe')
  window.connect = (texts) => {
    const documents = createDocumentStore({
      load: async (ref) => ({ ...ref, value: { texts }, revision: 1 }),
      save: () => new Promise(() => {}),
    })
    const edited = documents.getDocument('doc-0')
    document.querySelector('input').oninput = (event) =>
      edited.patch([at('texts[0]', set(event.target.value))], { commit: { debounce: 60000 } })
    const onDocuments = (list) => (window.listed = list.length)
    connectStudio({ target, previewOrigin: target.src, documents, onDocuments, onFocus() {} })
  }`

/** A browser, and two origins to serve a site and a studio from. */
export async function openStage() {
  const browser = await chromium.launch(chromiumOptions())
  const site = await startServer('127.0.0.1')
  const studio = await startServer('localhost')
  const serve = (body, script, alias) =>
    site.page({ head: `<meta charset="utf-8">${HEAD}`, body, script, alias, mode: 'production' })

  async function open(url) {
    const page = await browser.newPage()
    page.setDefaultTimeout(600_000)
    await page.goto(url)
    return page
  }

  return {
    browser,
    siteOrigin: site.origin,
    openSite: async (body, script, alias) => open(await serve(body, script, alias)),
    /** The site in the frame of a studio that serves documents, and whose input edits the first text. */
    async openStudio(body, script, perDocument) {
      const frameStyle = 'position:fixed;inset:0;width:100%;height:100%;border:0'
      const html = `<input value="${textOf(0)}"><iframe src="${await serve(body, script)}" style="${frameStyle}"></iframe>`
      const page = await open(await studio.page({ body: html, script: STUDIO, mode: 'production' }))
      const texts = Array.from({ length: perDocument }, (_, index) => textOf(index))
      await page.evaluate((given) => window.connect(given), texts)
      const [frame] = page.mainFrame().childFrames()
      async function start() {
        // The session's changes make the page differ from its documents, which must not reload it.
        await frame.evaluate(
          (allowedOrigins) => window.start({ allowedOrigins, refresh() {} }),
          studio.origin,
        )
        await page.waitForFunction(() => window.listed, null, { polling: 100 })
      }
      return { page, frame, start }
    },
    async close() {
      await browser.close()
      site.close()
      studio.close()
    },
  }
}
