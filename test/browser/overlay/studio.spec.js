import { boxes, editInfo, expect, HEAD, label, mark, SCRIPT, test } from './fixtures.js'

const STUDIO = `
  import { connectStudio } from '@inkpath/studio-bridge'
  const target = document.querySelector('iframe')
  window.heard = { focus: [], blur: [], toggle: [], documents: [], edit: [] }
  window.studio = connectStudio({
    target,
    previewOrigin: target.src,
    onFocus: (selection) => heard.focus.push(selection),
    onBlur: () => heard.blur.push(true),
    onToggle: (enabled) => heard.toggle.push(enabled),
    onDocuments: (documents) => heard.documents.push(documents.map(({ id }) => id)),
    onEdit: ({ node }) => heard.edit.push(node.path) > 0,
  })`

const PAGE = `<h1>${mark('Launch', 'title')}</h1>
  <div data-edit-target style="margin:40px 0"><p id="hero">${mark('A', 'hero.a')}</p><p>${mark('B', 'hero.b')}</p></div>
  <p id="author">${mark('News desk', 'name', 'author')}</p>
  <div style="margin-top:2000px"><p id="item">${mark('Item', 'items[1].text')}</p><p id="image" ${editInfo('image')}>Image</p></div>
  <h2>${mark('Launch', 'title')}</h2>`

async function openStudio({ page, site, studio }) {
  const src = await site.page({ body: PAGE, head: HEAD, script: SCRIPT })
  await page.goto(
    await studio.page({
      body: `<iframe src="${src}" width="900" height="600" style="margin-bottom:2000px"></iframe>`,
      script: STUDIO,
    }),
  )
  const [frame] = page.mainFrame().childFrames()
  await frame.evaluate((allowedOrigins) => {
    window.letOpen = true
    window.controller = window.createVisualEditing({ allowedOrigins })
  }, studio.origin)
  const heard = (type) => expect.poll(() => page.evaluate((name) => window.heard[name], type))
  await heard('documents').toEqual([['post', 'author']])
  const tell = (method, value) =>
    page.evaluate(([name, given]) => window.studio[name](given), [method, value])
  const focusedId = () =>
    expect.poll(() => frame.evaluate(() => window.controller.focused?.element.id))
  return { frame, heard, tell, focusedId }
}

test('tells the studio of focus, blur, toggle and documents', async ({ page, site, studio }) => {
  const { frame, heard, tell } = await openStudio({ page, site, studio })
  await frame.locator('h2').click()
  const node = { id: 'post', path: 'title', type: 'post' }
  const rect = expect.objectContaining({ x: 60 })
  await heard('focus').toEqual([{ node, info: { origin: 'cms.test', data: node }, rect }])

  // The studio's answer must not move the focus to the field's first place.
  await tell('focus', node)
  await tell('setTitles', { post: 'Answered' })
  await expect(label(frame)).toContainText('Answered')
  expect(await frame.evaluate(() => window.controller.focused.element.localName)).toBe('h2')

  await page.keyboard.press('Escape')
  await heard('blur').toEqual([true])
  await page.keyboard.press('Control+\\')
  await heard('toggle').toEqual([true, false])
  await tell('setEnabled', true)
  await expect.poll(() => frame.evaluate(() => window.controller.enabled)).toBe(true)
  await frame.locator('#author').evaluate((element) => element.remove())
  await heard('documents').toEqual([['post', 'author'], ['post']])
})

test("follows the studio's focus to a field, its child or its parent, now or when it appears", async ({
  page,
  site,
  studio,
}) => {
  const { frame, heard, tell, focusedId } = await openStudio({ page, site, studio })
  for (const [path, id] of [
    ['items', 'item'],
    ['image.crop.top', 'image'],
    ['titleSuffix', undefined],
    ['items[1].text', 'item'],
    ['items[10]', undefined],
  ]) {
    await tell('focus', { id: 'post', path })
    await focusedId().toBe(id)
    if (id) await expect(frame.locator(`#${id}`)).toBeInViewport()
  }
  await frame.evaluate(
    (text) => document.body.insertAdjacentHTML('afterbegin', `<p id="late">${text}</p>`),
    mark('Late', 'items[10]'),
  )
  await focusedId().toBe('late')
  await expect(frame.locator('#late')).toBeInViewport()
  await expect(boxes(frame)).toHaveCount(1)
  await tell('blur')
  await expect(boxes(frame)).toHaveCount(0)
  await heard('focus').toEqual([])
  expect(await page.evaluate(() => scrollY)).toBe(0)
})

test('outlines and flashes for the studio, and labels with its titles', async ({
  page,
  site,
  studio,
}) => {
  const { frame, tell } = await openStudio({ page, site, studio })
  await tell('highlight', [
    { id: 'post', path: 'hero.b' },
    { id: 'author', path: 'name' },
  ])
  await expect(boxes(frame)).toHaveCount(2)
  await tell('highlight', [])
  await expect(boxes(frame)).toHaveCount(0)
  await frame.evaluate(() => scrollTo(0, 2000))
  await tell('flash', { id: 'author', scroll: true })
  await expect(frame.locator('#author')).toBeInViewport()

  await frame.locator('h1').hover()
  await expect(label(frame)).toHaveText('Open in cms.test')
  const title = { type: 'objectField', name: 'title', title: 'Headline', value: { type: 'string' } }
  await tell('setSchema', [{ type: 'document', name: 'post', title: 'Post', fields: { title } }])
  await expect(label(frame)).toHaveText('Post › Headline')
  await tell('setTitles', { post: '<i>Spring</i>' })
  await expect(label(frame)).toHaveText('<i>Spring</i> › Headline')
})

test.describe('editing starts', () => {
  test.use({ hasTouch: true })

  test('on a double-click, a double-tap and F2, with the very field', async ({
    page,
    site,
    studio,
  }) => {
    const { frame, heard } = await openStudio({ page, site, studio })
    await frame.locator('#hero').dblclick()
    await heard('edit').toEqual(['hero.a'])
    await heard('focus').toEqual([
      expect.objectContaining({ node: expect.objectContaining({ path: 'hero' }) }),
    ])

    const { x, y } = await frame.locator('#author').boundingBox()
    const client = await page.context().newCDPSession(page)
    const start = Date.now() / 1000
    for (const [step, type] of ['touchStart', 'touchEnd', 'touchStart', 'touchEnd'].entries()) {
      const touchPoints = type === 'touchStart' ? [{ x: x + 300, y: y + 10 }] : []
      await client.send('Input.dispatchTouchEvent', {
        type,
        touchPoints,
        timestamp: start + step * 0.05,
      })
    }
    await heard('edit').toEqual(['hero.a', 'name'])

    for (const key of ['F2', 'Home', 'F2']) await page.keyboard.press(key)
    await heard('edit').toEqual(['hero.a', 'name', 'title'])
  })
})
