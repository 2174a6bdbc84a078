import { launchPlayground } from './launch-playground.js'
import { expect, isHighlighted, shown, test } from './playground-test.js'

const MARK = /[\u200b-\u200d\ufeff]{4}|data-edit-info/
const TITLE = 'Stories from the edge of the land'

test('hover, click, type, restart, publish', async ({ page, browser, open, playground }) => {
  test.slow()
  const { preview, field, saving, button } = await open()
  const title = preview.getByRole('heading', { level: 1 })

  await title.hover()
  await expect.poll(() => isHighlighted(title)).toBe(true)
  await expect(preview.locator('inkpath-overlay [part~=label]:visible')).toContainText('Title')

  await title.click()
  await expect(field('Title')).toBeFocused()
  await page.keyboard.type(' and sea')
  await expect.poll(shown(title)).toEqual([`${TITLE} and sea`])
  await expect(saving).toHaveText('Saved')

  await playground.restart()
  await page.reload()
  await expect(field('Title')).toHaveValue(`${TITLE} and sea`)
  await expect.poll(shown(title)).toEqual([`${TITLE} and sea`])

  const visitor = await browser.newPage()
  await visitor.goto(playground.siteUrl)
  expect(await visitor.locator('h1').textContent()).toBe(TITLE)

  await button('Publish').click()
  await button('Publish 1 document').click()
  await expect(page.getByRole('banner').getByRole('button', { name: 'Published' })).toBeDisabled()
  await visitor.reload()
  expect(await visitor.locator('h1').textContent()).toBe(`${TITLE} and sea`)
  expect(await visitor.content()).not.toMatch(MARK)
  await visitor.close()
})

test('an edit made while the CMS is down is saved once it is back', async ({
  open,
  playground,
  cms,
}) => {
  test.slow()
  const { preview, field, saving } = await open()
  await expect(field('Title')).toHaveValue(TITLE)
  await playground.kill()
  try {
    await field('Title').fill('Typed in the dark')
    await expect(saving).toHaveText('Offline, will retry')
  } finally {
    await playground.restart()
  }
  await expect(saving).toHaveText('Saved', { timeout: 45_000 })
  expect((await cms.draft('home')).title).toBe('Typed in the dark')
  await expect.poll(shown(preview.locator('h1'))).toEqual(['Typed in the dark'])
})

test('a visitor gets no marks and no editing code', async ({ page, open, playground }) => {
  const EDITING = /previewReady|edit:open|inkpath-overlay/
  const scripts = []
  const origins = new Set()
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch()
    if (route.request().url().startsWith(playground.siteUrl)) scripts.push(await response.text())
    await route.fulfill({ response })
  })
  page.on('request', (request) => origins.add(new URL(request.url()).origin))

  for (const path of ['/letter', '/', '/about', '/stories/salt', '/stories?perspective=drafts']) {
    const response = await page.goto(playground.siteUrl + path)
    expect(await response.text()).not.toMatch(MARK)
  }
  await page.getByRole('link', { name: 'About' }).click()
  await expect(page).toHaveTitle('We go when the water does · Low Tide')
  expect(scripts.length).toBeGreaterThan(0)
  expect(scripts.some((script) => EDITING.test(script))).toBe(false)

  await open()
  expect(scripts.some((script) => EDITING.test(script))).toBe(true)
  expect([...origins].sort()).toEqual([playground.siteUrl, playground.studioUrl])
  await page.unrouteAll({ behavior: 'ignoreErrors' })
})

test('another origin in the editor’s browser cannot write', async ({
  page,
  open,
  stranger,
  playground,
  cms,
}) => {
  await open()
  const before = await cms.record('home')
  await page.goto(await stranger.page({}))
  const patches = [{ path: ['title'], op: { type: 'set', value: 'From elsewhere' } }]
  const body = JSON.stringify({ id: 't', mutations: [{ type: 'patch', id: 'home', patches }] })
  await page.evaluate(
    ([url, body]) => fetch(url, { method: 'POST', mode: 'no-cors', credentials: 'include', body }),
    [`${playground.studioUrl}/api/transactions`, body],
  )
  expect(await cms.record('home')).toEqual(before)
})

test('a busy port gets another, and a page with no runtime gets a diagnosis', async ({
  page,
  site,
  stranger,
}) => {
  test.slow()
  const busy = new URL(stranger.origin).port
  const other = await launchPlayground({ cmsPort: busy, previewUrl: await site.page({}) })
  try {
    expect(other.output).toContain(`Port ${busy} is busy`)
    await page.goto(other.studioUrl)
    await expect(page.getByRole('alert')).toContainText('enableVisualEditing', { timeout: 30_000 })
    await expect(page.getByRole('status', { name: 'Connection' })).not.toHaveText('Connected')
  } finally {
    await other.close()
  }
})
