import { existsSync, readFileSync } from 'node:fs'
import { fromSource } from '../../harness/entries.js'
import { expect, mark, test } from './fixtures.js'

const FILE = new URL('../dist/inkpath.min.js', import.meta.resolve('@inkpath/overlay'))

const STUDIO = `
  import { applyPatches, connectStudio, createDocumentStore } from '@inkpath/studio-bridge'
  let value = { title: 'Tides' }
  let revision = 1
  const snapshot = () => ({ id: 'post-1', value, revision })
  const documents = createDocumentStore({
    load: async () => snapshot(),
    async save({ mutations }) {
      value = applyPatches(value, mutations.flatMap(({ patches }) => patches))
      revision++
      await window.store(value.title)
      return [snapshot()]
    },
  })
  const target = document.querySelector('iframe')
  connectStudio({ target, previewOrigin: target.src, documents, onFocus() {} })`

test('the script tag morphs the page after a save, also in the middle of a word', async ({
  page,
  site,
  studio,
}) => {
  test.skip(!existsSync(FILE) && fromSource, 'The single file needs `npm run build`.')
  let title = 'Tides'
  await page.exposeFunction('store', (saved) => (title = saved))
  const script = site.file('/inkpath.js', 'text/javascript', readFileSync(FILE))
  const src = await site.page({
    body: () => `${'<br>'.repeat(12)}<p>${mark(title, 'title')}</p><p><output>${title.length}</output></p>
      <input name="q">${'<br>'.repeat(99)}
      <script src="${script}" data-allowed-origins="${studio.origin}" data-refresh="morph"></script>`,
    headers: {
      'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'",
    },
  })
  const frame = `<iframe src="${src}" width="800" height="600"></iframe>`
  await page.goto(await studio.page({ body: frame, script: STUDIO }))
  const preview = page.frameLocator('iframe')
  const inPreview = (action) => preview.locator('html').evaluate(action)
  await preview.locator('.e-notices').waitFor({ state: 'attached' })
  await preview.locator('input').fill('mine')
  await inPreview(() => ((window.input = document.querySelector('input')), scrollTo(0, 120)))

  await preview.getByText('Tides').dblclick({ position: { x: 10, y: 8 } })
  await preview.locator('[contenteditable]').fill('Ebb')
  await inPreview(() => window.Inkpath.morphPage())
  await page.keyboard.type(' and flow')
  await page.keyboard.press('Enter')

  await expect(preview.locator('output')).toHaveText('12')
  await expect(preview.locator('p:visible').first()).toContainText('Ebb and flow')
  expect(await inPreview(() => [scrollY, window.input.isConnected, window.input.value])).toEqual([
    120,
    true,
    'mine',
  ])
  await expect(preview.locator('[id^=inkpath]')).toHaveCount(0)
})

test('a morph keeps what is the browser’s, and gives way where it cannot work', async ({
  page,
  site,
}) => {
  const script = `import { morphPage } from '@inkpath/overlay/morph'; window.morph = morphPage`
  const program = /<script.*?<\/script>/.exec(
    await (await fetch(await site.page({ script }))).text(),
  )
  const render = (
    version,
    extra = '',
  ) => `<!doctype html><title>Version ${version}</title>${program}
    <style>h1 { order: ${version} }</style>
    <script type="application/json" data-edit-sources>${version}</script>
    <body class="v${version}">${extra}<h1>Version ${version}</h1>
    <script>window.runs = (window.runs ?? 0) + 1 // ${version}</script>
    <noscript><img src="/pixel"></noscript>
    <details><summary>More</summary>${version}</details>
    <input id="typed" value="${version}"><input id="untouched" value="${version}">
    <input type="checkbox"><textarea>${version}</textarea>
    <select><option>a</option><option>b</option></select>
    <div data-edit-keep>Server ${version}</div>`
  let answer = [200, render(1)]
  await page.goto(
    site.route('/page', (_, response) =>
      response
        .writeHead(answer[0], { 'content-type': 'text/html', 'cache-control': 'max-age=600' })
        .end(answer[1]),
    ),
  )
  const morph = (...next) => {
    answer = next
    return page.evaluate(() => window.morph().catch(({ message }) => message))
  }
  await page.locator('summary').click()
  await page.locator('[type=checkbox]').check()
  await page.locator('select').selectOption('b')
  await page.locator('textarea').fill('Notes')
  await page.locator('#typed').fill('Mine')
  await page.evaluate(() => {
    document.querySelector('[data-edit-keep]').textContent = 'Widget'
    document.body.insertAdjacentHTML('beforeend', '<div data-edit-keep="chat">Chat</div>')
    document.addEventListener('edit:morph', () => (window.morphs = (window.morphs ?? 0) + 1))
  })
  const read = () =>
    page.evaluate(() => {
      const one = (selector) => document.querySelector(selector)
      const all = (selector, name) => [...document.querySelectorAll(selector)].map((at) => at[name])
      return {
        server: [
          document.title,
          one('h1').textContent,
          getComputedStyle(one('h1')).order,
          all('[data-edit-sources]', 'text').join(),
          document.body.className,
          one('#untouched').value,
        ].map((text) => text.replace(/^\D+/, '')),
        entered: [...all('#typed,textarea,select', 'value'), one('[type=checkbox]').checked],
        page: [one('details').open, document.activeElement.id, window.runs, all('img', 'src')],
        kept: all('[data-edit-keep]', 'textContent'),
      }
    })
  const showing = (version) => ({
    server: Array(6).fill(`${version}`),
    entered: ['Mine', 'Notes', 'b', true],
    page: [true, 'typed', 1, []],
    kept: ['Widget', 'Chat'],
  })

  expect(await morph(200, render(2, '<div>New</div>'))).toBe(true)
  expect(await read()).toEqual(showing(2))
  await expect(page.getByText('New')).toBeVisible()
  expect(await morph(200, render(1))).toBe(true)
  expect(await read()).toEqual(showing(1))

  expect(await morph(500, render(3))).toContain('answered 500')
  expect(await morph(404, render(3))).toBe(false)
  expect(await morph(200, render(3, '<script src="/gallery.js"></script>'))).toBe(false)
  expect(await read()).toEqual(showing(1))
  expect(await page.evaluate(() => window.morphs)).toBe(2)
})
