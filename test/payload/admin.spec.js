import { stegaClean, stegaDecode } from '@inkpath/stega-encoder'
import { createArticle } from './content.js'
import { expect, expectText, test } from './payload-test.js'

const status = (page) => page.locator('inkpath-overlay .e-status')
const popover = (page) => page.locator('inkpath-overlay').getByRole('dialog')
const tab = (admin, name) => admin.getByRole('button', { name, exact: true }).click()
const start = { position: { x: 12, y: 10 } }

/** Types at the end of a text, where it stands. */
async function typeInPage({ admin, page }, locator, text, leave = 'Enter') {
  await locator.dblclick(start)
  await expect(
    page.locator('[data-inkpath-stand-in] :focus, [data-inkpath-stand-in]:focus'),
  ).toBeVisible()
  await admin.keyboard.press('End')
  await admin.keyboard.type(text)
  if (leave) await admin.keyboard.press(leave)
}

async function chooseForBlock(page, block, name) {
  const position = { x: 6, y: 6 }
  // Until the editing code has loaded, a right-click gets the browser's own menu.
  await block.hover({ position })
  await page.locator('[part=menu-button]').first().waitFor()
  await block.click({ button: 'right', position })
  await page.getByRole('menuitem', { name }).click()
}

test('REST reads are marked by the config, and only on request', async ({ cms }) => {
  const { id, author, cover } = await createArticle(cms.api)
  const nodeIn = (text) => stegaDecode(text)?.data
  const own = (path, locale = 'en') => ({ id: `pages/${id}`, type: 'pages', locale, path })

  const plain = await cms.api(`/pages/${id}?depth=1`)
  const page = await cms.api(`/pages/${id}?depth=1&inkpath=marks`)
  expect(nodeIn(plain.title)).toBeUndefined()
  expect(stegaClean(page)).toEqual(plain)
  const [hero] = page.layout
  expect(nodeIn(hero.buttons[1].label)).toEqual(
    own(`layout[_key=="${hero.id}"].buttons[_key=="${plain.layout[0].buttons[1].id}"].label`),
  )
  expect(nodeIn(page.body.root.children[1].fields.note)).toEqual(
    own('body.root.children[1].fields.note'),
  )
  expect(nodeIn(page.author.name)).toMatchObject({ id: `authors/${author}`, path: 'name' })
  expect(nodeIn(page.cover.alt)).toMatchObject({ id: `media/${cover}`, path: 'alt' })
  const others = [page.tone, page.slug, page._status, hero.blockName, page.cover.filename]
  expect(others).toEqual(stegaClean(others))

  const { docs } = await cms.api(`/pages?where[id][equals]=${id}&locale=all&inkpath=marks`)
  expect(nodeIn(docs[0].title.fr)).toEqual(own('title', 'fr'))
  const { notice } = await cms.api('/globals/footer?locale=fr&inkpath=marks')
  expect(nodeIn(notice)).toMatchObject({ id: 'globals/footer', locale: 'fr', path: 'notice' })
  expect((await fetch(`${cms.origin}/api/inkpath/model`)).status).toBe(403)
})

test('a click focuses its field, and the form shows its focus in the page', async ({ open }) => {
  const { admin, page } = await open()
  const fields = {
    'See the map': '#field-layout__0__buttons__1__label',
    'Pictures by the club': '#field-credit__line',
    'Wet sand': '.field-keywords input',
    'A short guide': '#field-teaser__line',
    'The beach is empty': '[data-field-path="layout.1.text"] [contenteditable]',
    'Never fly near': '[data-field-path="body"] #field-note',
    'Kites of the north': '#field-title',
    'Then let go': '[data-field-path="body"] [contenteditable=true]',
  }
  for (const [text, field] of Object.entries(fields)) {
    await page.locator('main').getByText(text).click(start)
    await expect(admin.locator(field).first()).toBeFocused()
    await expect(admin.locator(field).first()).toBeInViewport()
    if (text !== 'See the map') continue
    // The first visit to a tab mounts more fields after this one has the focus.
    await admin.waitForTimeout(2000)
    await expect(admin.locator(field)).toBeInViewport()
    await page.locator('#edition').click(start)
    await expect(admin.locator('.field-type:focus #field-edition')).toBeDisabled()
  }
  await admin.keyboard.type(' Now.')
  await expectText(page.locator('#body p').last(), 'Then let go of the line. Now.')

  await admin.setViewportSize({ width: 1600, height: 600 })
  await admin.locator('#field-title').fill('Typed in the form')
  await expectText(page.locator('h1'), 'Typed in the form')
  await expect(page.locator('h1')).toBeInViewport()
  await expect(page.locator('#teaser')).not.toBeInViewport()
  await tab(admin, 'Teaser')
  await admin.locator('#field-teaser__line').focus()
  await expect(page.locator('#teaser')).toBeInViewport()
})

test('text and Lexical go into the form, and are unsaved until Payload saves', async ({ open }) => {
  const editor = await open()
  const { admin, page, read, save, inStore } = editor
  const saving = () => inStore(({ store }) => store.state.saving).catch(String)

  await typeInPage(editor, page.locator('h1'), ' at dawn')
  await expect(admin.locator('#field-title')).toHaveValue('Kites of the north shore at dawn')
  await typeInPage(editor, page.getByText('Never fly near'), ' Ever.')
  await expect(admin.locator('#field-note')).toHaveValue('Never fly near cables. Ever.')
  await typeInPage(editor, page.getByText('Then let go'), '\nA new paragraph', 'Control+Enter')
  await expect(admin.locator('[data-field-path=body] p').last()).toHaveText('A new paragraph')
  await expect(status(page)).toHaveText('Unsaved changes. Some show only after saving.')
  await expect(status(page)).toBeInViewport()
  expect((await read()).title).toBe('Kites of the north shore')

  // A page that reloads is rendered from what is saved, and shows the form's text again.
  await page.locator('body').evaluate(() => location.reload())
  await expectText(page.locator('#body p').last(), 'Then let go of the line.')
  await expectText(page.locator('h1'), 'Kites of the north shore at dawn')

  // After a refused publish, Payload's own form counts as unmodified.
  await admin.locator('#field-title').fill('')
  expect(await save('#action-save')).toBe(400)
  expect(await saving()).toBe('unsaved')
  await admin.locator('#field-title').fill('Kites at dawn')

  await typeInPage(editor, page.locator('#intro'), ' And luck.', null)
  expect(await save('#action-save')).toBe(200)
  // So soon after a key, the page may take the keyboard back, and refreshes wait while it has it.
  await admin.locator('#field-title').click()
  await expectText(page.locator('#body p').last(), 'A new paragraph')
  await expect.poll(saving).toBe('saved')
  const saved = await read()
  expect(saved).toMatchObject({
    _status: 'published',
    title: 'Kites at dawn',
    intro: 'Wind, string and patience. And luck.',
  })
  const [, block, , added] = saved.body.root.children
  expect(block.fields.note).toBe('Never fly near cables. Ever.')
  expect(added.children[0].text).toBe('A new paragraph')
})

test('reverting to the published page drops unsaved edits from the preview', async ({ open }) => {
  const editor = await open()
  const { admin, page, save, inStore } = editor
  await inStore(() => {})
  await chooseForBlock(page, page.locator('section').first(), 'Duplicate')
  await save()
  await expect(page.locator('h2')).toHaveCount(2)
  await editor.connected()
  await admin.locator('#field-title').fill('Never saved')
  await expectText(page.locator('h1'), 'Never saved')

  await admin.getByText('Revert to published').click()
  await admin.locator('#confirm-action').click()
  await expect(page.locator('h2')).toHaveCount(1)
  await expect.poll(() => inStore(({ store }) => store.state.saving).catch(String)).toBe('saved')
})

test('blocks are moved, copied, inserted and removed, with autosave', async ({ open }) => {
  const editor = await open({ collection: 'posts' })
  const { admin, page, read, connected } = editor
  const blocks = page.locator('section')
  const shown = async (...texts) => {
    await expectText(page.locator('section :is(h2, div p)'), texts)
    await connected()
  }
  const [dawn, beach] = ['Up before dawn', 'The beach is empty at six.']

  await chooseForBlock(page, blocks.first(), 'Move down')
  await shown(beach, dawn)
  await chooseForBlock(page, blocks.last(), 'Duplicate')
  await shown(beach, dawn, dawn)
  await chooseForBlock(page, blocks.first(), 'Insert before…')
  await popover(page).getByRole('button', { name: 'Opener' }).click()
  await shown('Heading', beach, dawn, dawn)
  await chooseForBlock(page, blocks.first(), 'Duplicate')
  await expect(page.getByText('“Layout” takes at most 4 rows.')).toBeVisible()
  await page.getByRole('button', { name: 'Discard' }).click()

  await chooseForBlock(page, blocks.nth(2), 'Remove')
  await shown('Heading', beach, dawn)
  await editor.inStore(({ store }) => store.undo())
  await shown('Heading', beach, dawn, dawn)

  // Typing goes on through several autosaves, each of which rewrites the form.
  await typeInPage(editor, page.locator('h2').last(), '', null)
  await admin.keyboard.type(', and out on the sand', { delay: 220 })
  await admin.keyboard.press('Enter')
  await expect
    .poll(async () => (await read()).layout[3].heading)
    .toBe(`${dawn}, and out on the sand`)

  const [, , original, copy] = (await read()).layout
  for (const row of [original, copy]) {
    expect(row).toMatchObject({
      blockName: 'Morning',
      buttons: [{ url: '/join' }, { url: '/map' }],
    })
  }
  const ids = [original, copy].flatMap((row) => [row.id, ...row.buttons.map(({ id }) => id)])
  expect(new Set(ids).size).toBe(6)
  await page.getByText('See the map').last().click(start)
  await expect(admin.locator('#field-layout__3__buttons__1__label')).toBeFocused()
})

test('a restricted user gets the titles, choices and limits of the config', async ({ open }) => {
  const { admin, page, read, save, inStore } = await open({ user: 'writer' })
  for (const id of ['#edition', '#verdict']) {
    await page.locator(id).dblclick()
    await expect(popover(page)).toContainText('This field is read-only.')
    await admin.keyboard.press('Escape')
  }
  await page.locator('#tone').dblclick()
  await expect(popover(page).locator('option')).toHaveText(['', 'Calm and slow', 'Wild'])
  await popover(page).getByRole('combobox').selectOption('Wild')
  await popover(page).getByRole('button', { name: 'Save' }).click()
  await page.locator('#kites').dblclick()
  await popover(page).getByRole('textbox', { name: 'Kites flown' }).fill('101')
  await expect(popover(page)).toContainText('“Kites flown” is at most 100.')
  await popover(page).getByRole('textbox').fill('99')
  await admin.keyboard.press('Enter')

  // A page that ignores the schema is refused by the panel.
  const write = (path, value) =>
    inStore(
      (_, mutation) => {
        const transaction = {
          id: `${Math.random()}`,
          mutations: [{ ...mutation, id: _.document.id }],
        }
        return window.editing.connection.request('mutate', transaction).catch((is) => is.message)
      },
      { type: 'patch', locale: 'en', patches: [{ path: [path], op: { type: 'set', value } }] },
    )
  expect(await write('verdict', 'Mine')).toBe('“Verdict” is read-only.')
  expect(await write('edition', 'Mine')).toBe('“Edition” is read-only.')
  expect(await write('tone', 'loud')).toBe('“Tone” takes one of: Calm and slow, Wild.')
  expect(await write('_status', 'published')).toContain('has no field “_status”')

  expect(await save()).toBe(200)
  expect(await read()).toMatchObject({
    ...{ tone: 'wild', kites: 99 },
    ...{ edition: 'Fourth edition', verdict: 'Worth the early start' },
  })
})

test("a colleague's lock makes the page read-only", async ({ open, cms }) => {
  const first = await open()
  const locks = async () =>
    (await cms.api('/payload-locked-documents')).docs.map((is) => is.document)
  await typeInPage(first, first.page.locator('h1'), '!')
  await expect.poll(locks).toContainEqual({ relationTo: 'pages', value: first.article.id })

  const { admin, page, inStore } = await open({ user: 'writer', article: first.article })
  await admin.getByRole('button', { name: 'View read-only' }).click()
  await inStore(() => {})
  // The dialog takes clicks while it fades.
  await expect(admin.locator('.payload__modal-container')).toBeHidden()
  await page.locator('h1').hover(start)
  await page.locator('h1').dblclick(start)
  await expect(popover(page)).toContainText('This field is read-only.')
})

test('a relation opens in a drawer, and a global in a tab', async ({ open, cms }) => {
  const { admin, page, article } = await open({ query: '?locale=fr' })
  const drawer = admin.locator('.doc-drawer')
  await page.locator('#author').dblclick(start)
  await expect(drawer.locator('#field-name')).toBeFocused()
  await drawer.locator('#field-name').fill('Le bureau du port')
  await expectText(page.locator('#author'), 'Le bureau du port')
  await drawer.locator('#action-save').click()
  await expect
    .poll(async () => (await cms.api(`/authors/${article.author}`)).name)
    .toBe('Le bureau du port')
  await drawer.locator('.doc-drawer__header-close').click()
  await expect(status(page)).toHaveText('')

  await page.locator('img').click()
  await expect(drawer.locator('#field-alt')).toBeFocused()
  await drawer.locator('.doc-drawer__header-close').click()

  await page.locator('footer').click(start)
  const opened = admin.context().waitForEvent('page')
  await admin.getByRole('button', { name: 'Open in a new tab' }).click()
  const other = await opened
  await expect(other.locator('#field-notice')).toBeFocused()
  await other.keyboard.type('Imprimé sur des voiles')
  await other.locator('#action-save').click()
  await expectText(page.locator('footer'), 'Imprimé sur des voiles')
  expect((await cms.api('/globals/footer?locale=all')).notice).toEqual({
    en: 'Printed on recycled sails',
    fr: 'Imprimé sur des voiles',
  })
})

test('a site with no marks is edited in the right locale, also in a popup', async ({ open }) => {
  const editor = await open({ marks: false, query: '?locale=fr' })
  const { admin, page, read, save } = editor
  const found = (text) =>
    expect
      .poll(() =>
        page
          .locator('body')
          .evaluate(() => window.editing.editables.map((is) => is.node?.path))
          .catch(() => []),
      )
      .toContain(text)
  const html = await page.locator('main').innerHTML()
  expect(html).toBe(stegaClean(html))
  await found('title')
  await typeInPage(editor, page.locator('h1'), ' au matin')
  await page.getByText('See the map').click(start)
  await expect(admin.locator('#field-layout__0__buttons__1__label')).toBeFocused()
  await admin.keyboard.press('End')
  await admin.keyboard.type(' here')
  await expectText(page.locator('section a').last(), 'See the map here')
  await page.locator('body').evaluate(() => location.reload())
  await expectText(page.locator('h1'), 'Cerfs-volants de la côte nord au matin')
  await page.locator('#author').click(start)
  await expect(admin.locator('.doc-drawer #field-name')).toBeFocused()
  await admin.locator('.doc-drawer__header-close').click()

  const opened = admin.context().waitForEvent('page')
  await admin.locator('.live-preview-toolbar-controls__external').click()
  const popup = await opened
  await expectText(popup.locator('h1'), 'Cerfs-volants de la côte nord au matin')
  await typeInPage({ admin: popup, page: popup }, popup.locator('#credit'), ' members')
  await save()
  expect(await read('&locale=all')).toMatchObject({
    title: { en: 'Kites of the north shore', fr: 'Cerfs-volants de la côte nord au matin' },
    credit: { line: 'Pictures by the club members' },
  })
})
