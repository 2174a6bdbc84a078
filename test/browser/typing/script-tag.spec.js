import { existsSync, readFileSync } from 'node:fs'
import { encodeDocument } from '@inkpath/stega-encoder'
import { fromSource } from '../../harness/entries.js'
import { expect, test } from '../../harness/test.js'
import { article, renderArticle } from './article.js'

const built = (name) => new URL(`../dist/${name}`, import.meta.resolve('@inkpath/overlay'))
const value = { body: article() }

const STUDIO = `
  import { connectStudio, createDocumentStore } from '@inkpath/studio-bridge'
  const load = async () => ({ id: 'ferry', value: ${JSON.stringify(value)}, revision: 1 })
  const documents = createDocumentStore({ load, save: () => new Promise(() => {}) })
  const target = document.querySelector('iframe')
  connectStudio({ target, previewOrigin: target.src, documents, onFocus() {} })`

test.skip(
  !existsSync(built('inkpath.min.js')) && fromSource,
  'The single file needs `npm run build`.',
)

test('the script tag loads the rich-text editor from beside it, under a strict CSP, or else edits one span', async ({
  page,
  site,
  studio,
}) => {
  const serve = (name) => site.file(`/vendor/${name}`, 'text/javascript', readFileSync(built(name)))
  const src = await site.page({
    head: `<script src="${serve('inkpath.min.js')}" data-allowed-origins="${studio.origin}"></script>`,
    body: `<main>${renderArticle(encodeDocument(value, { origin: 'test', id: 'ferry' }).body)}</main>`,
    headers: { 'content-security-policy': "default-src 'self'" },
  })
  const url = await studio.page({
    body: `<iframe src="${src}" width="800" height="600"></iframe>`,
    script: STUDIO,
  })
  const preview = page.frameLocator('iframe')
  async function edit() {
    await page.goto(url)
    await preview.locator('.e-notices').waitFor({ state: 'attached' })
    await preview.locator('strong').dblclick()
  }

  await edit()
  await expect(preview.getByRole('textbox')).toHaveText('the last phone')
  serve('inkpath-rich-text.min.js')
  await edit()
  await expect(preview.getByRole('toolbar', { name: 'Formatting' })).toBeVisible()
  await expect(preview.locator('main:visible')).toHaveRole('textbox')
})
