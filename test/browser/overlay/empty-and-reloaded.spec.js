import { editInfo, expect, HEAD, mark, SCRIPT, test } from './fixtures.js'

const STUDIO = `
  import { connectStudio } from '@inkpath/studio-bridge'
  const target = document.querySelector('iframe')
  window.heard = { focus: [], results: [] }
  const title = { type: 'objectField', name: 'title', title: 'Headline', value: { type: 'string' } }
  window.studio = connectStudio({
    target,
    previewOrigin: target.src,
    schema: [{ type: 'document', name: 'post', fields: { title } }],
    onFocus: ({ node }) => heard.focus.push(node.path),
    onFocusResult: ({ node, shown }) => heard.results.push([node.path, shown]),
  })`

/** As the encoder does, this leaves an empty string unmarked. */
const marked = (text, path) => text && mark(text, path)

const placeholders = (frame) => frame.locator('[part=placeholder]:visible')

async function openStudio({ page, site, studio }, body) {
  const script = `${SCRIPT}
    window.letOpen = true
    window.controller = createVisualEditing({ allowedOrigins: '${studio.origin}' })`
  const src = await site.page({ body, head: HEAD, script })
  await page.goto(
    await studio.page({
      body: `<iframe src="${src}" width="900" height="600"></iframe>`,
      script: STUDIO,
    }),
  )
  const [frame] = page.mainFrame().childFrames()
  await expect(frame.locator('inkpath-overlay')).toBeAttached()
  const tell = (method, ...values) =>
    page.evaluate(([key, given]) => window.studio[key](...given), [method, values])
  const heard = (type) => expect.poll(() => page.evaluate((key) => window.heard[key], type))
  async function reload() {
    const navigated = page.waitForEvent('framenavigated')
    await tell('update')
    await navigated
    await expect(frame.locator('inkpath-overlay')).toBeAttached()
  }
  return { frame, tell, heard, reload }
}

test('a cleared title and alt keep a placeholder, through a reload, until they are filled', async ({
  page,
  site,
  studio,
}) => {
  const post = { title: 'Launch', alt: 'A boat' }
  const { frame, tell, heard, reload } = await openStudio(
    { page, site, studio },
    () =>
      `<h1>${marked(post.title, 'title')}</h1><p>${mark('Intro', 'intro')}</p>
    <img alt="${marked(post.alt, 'alt')}" width="300" height="120" style="display:block">`,
  )
  await frame.locator('h1').click()
  await frame.locator('img').click()
  await tell('showValue', { id: 'post', path: 'title', type: 'post' }, '', 'Launch')
  await expect(placeholders(frame)).toHaveText(['Headline (empty)'])

  Object.assign(post, { title: '', alt: '' })
  await reload()
  await expect(placeholders(frame)).toHaveText(['Headline (empty)', 'alt (empty)'])
  await placeholders(frame).first().click()
  await frame.locator('img').click()
  await heard('focus').toEqual(['title', 'alt', 'title', 'alt'])
  expect(await frame.locator('h1').evaluate((h1) => h1.outerHTML)).toBe('<h1></h1>')

  post.title = 'Back'
  await reload()
  await expect(placeholders(frame)).toHaveText(['alt (empty)'])
})

test('an empty element is not taken for the field of an item that has moved away', async ({
  page,
  site,
  studio,
}) => {
  const rows = [
    ['a', 'Tide'],
    ['b', ''],
  ]
  const row = ([key, title]) =>
    `<li><h2>${marked(title, `rows[_key=="${key}"].title`)}</h2><p>${mark('Text', `rows[_key=="${key}"].text`)}</p></li>`
  const { frame, reload } = await openStudio(
    { page, site, studio },
    () => `<ul>${rows.map(row).join('')}</ul><div ${editInfo('title')}></div>`,
  )
  await frame.locator('h2').first().click()
  await frame.evaluate(() => window.nextFrames(10))
  rows.reverse()
  await reload()
  await expect(placeholders(frame)).toHaveText(['Headline (empty)'])
  await frame.evaluate(() => window.nextFrames(10))
  expect(
    await frame.evaluate(() => window.paths().filter((path) => path.endsWith('.title'))),
  ).toEqual(['rows[_key=="a"].title'])
})

test('the studio is told whether its field could be shown', async ({ page, site, studio }) => {
  const { tell, heard } = await openStudio(
    { page, site, studio },
    `<details><p>${mark('Folded', 'folded')}</p></details><p hidden>${mark('Gone', 'gone')}</p>`,
  )
  await tell('focus', { id: 'post', path: 'folded' })
  await heard('results').toEqual([['folded', true]])
  await tell('focus', { id: 'post', path: 'gone' })
  await heard('results').toEqual([
    ['folded', true],
    ['gone', false],
  ])
})

test('the default reload keeps inner scroll positions and details, also in a frame', async ({
  page,
  site,
  studio,
}) => {
  const content = `<details id="opened"><div id="box" style="height:100px;overflow:auto"><p style="height:900px;width:2000px">Long</p></div></details>
    <details id="closed" open>Text</details><p style="height:2000px"></p>`
  site.file('/inner', 'text/html', `<!doctype html>${content}`)
  const { frame, reload } = await openStudio(
    { page, site, studio },
    `<iframe src="/inner"></iframe>${content}`,
  )
  await frame.waitForFunction(() => window[0].box)
  await frame.evaluate(() => {
    for (const shown of [window, window[0]]) {
      for (const details of shown.document.querySelectorAll('details')) details.open = !details.open
      shown.box.scrollTo(40, 300)
      shown.scrollTo(0, 70)
    }
  })
  await reload()
  const view = () =>
    frame.evaluate(() =>
      [window, window[0]].map(({ document, box, scrollY }) => [
        ...[...document.querySelectorAll('details')].map(({ open }) => open),
        box?.scrollLeft,
        box?.scrollTop,
        scrollY,
      ]),
    )
  await expect.poll(view).toEqual(Array(2).fill([true, false, 40, 300, 70]))
})
