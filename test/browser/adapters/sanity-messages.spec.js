import { stegaEncode } from '@inkpath/stega-encoder'
import { expect, expectChannel, lastReceived, post, received, test } from './sanity-fixtures.js'

// Until the page has started, `read` throws.
const inPage = (frame, read) => expect.poll(() => frame.evaluate(read).catch(String))

test('connects, and reports the route, title, overlay and documents', async ({ page, present }) => {
  const frame = await present()
  const last = (name) => expect.poll(() => lastReceived(page, `visual-editing/${name}`))
  await last('documents').toEqual({
    documents: [{ _id: 'home', _type: 'page' }],
    perspective: 'drafts',
  })
  await last('toggle').toEqual({ enabled: true })
  await last('meta').toEqual({ title: 'Test page' })

  await frame.evaluate(() => {
    document.title = 'About'
    window.report({ type: 'push', url: '/about' })
  })
  await last('navigate').toEqual({ type: 'push', url: '/about', title: 'About' })
  await last('meta').toEqual({ title: 'About' })
  await post(page, 'presentation/navigate', { type: 'replace', url: '/contact' })
  await inPage(frame, () => window.routes).toEqual([{ type: 'replace', url: '/contact' }])

  await post(page, 'presentation/toggle-overlay')
  await last('toggle').toEqual({ enabled: false })
})

test('the Edit switch stays off through the default reload', async ({ page, present }) => {
  const frame = await present({
    script: `
      import { createVisualEditing } from '@inkpath/overlay'
      import { sanity } from '@inkpath/studio-bridge/sanity'
      const origin = new URLSearchParams(location.search).get('studio')
      window.controller = createVisualEditing({ adapter: sanity({ origin }) })`,
  })
  await post(page, 'presentation/toggle-overlay')
  await inPage(frame, () => window.controller.enabled).toBe(false)
  await frame.evaluate(() => {
    window.isOld = true
    void window.controller.connection.refresh({ source: 'manual' })
  })
  const after = () =>
    !window.isOld && [window.controller.connection.status.state, window.controller.enabled]
  await inPage(frame, after).toEqual(['connected', false])
  await expect.poll(() => lastReceived(page, 'visual-editing/toggle')).toEqual({ enabled: false })
})

test('answers the heartbeat, and follows a reload and a disconnect', async ({ page, present }) => {
  const frame = await present()
  await page.evaluate(() => {
    window.beats = 0
    // The controller has renamed the message by the time this listener sees it.
    addEventListener('message', ({ data }) => (window.beats += data.type === 'comlink/response'))
  })
  await expect.poll(() => page.evaluate(() => window.beats), { timeout: 20_000 }).toBeGreaterThan(1)
  await expectChannel(page, 'visual-editing', 'connected')

  await frame.goto(frame.url())
  await inPage(frame, () => window.controller.connection.can('mutations')).toBe(true)
  await page.evaluate(() => window.studio.stop())
  await inPage(frame, () => window.controller.connection.status.state).toBe('connecting')
})

test('a click focuses the field, from a mark or either form of data-sanity', async ({
  page,
  present,
}) => {
  const frame = await present()
  const focus = () => expect.poll(() => lastReceived(page, 'visual-editing/focus'))
  await frame.locator('h1').click({ position: { x: 20, y: 20 } })
  await focus().toMatchObject({ id: 'home', type: 'page', path: 'title' })
  await frame.locator('li').nth(1).click()
  await focus().toMatchObject({ id: 'home', type: 'page', path: 'rows[_key=="two"]' })
  await frame.locator('#views').click()
  await focus().toMatchObject({ id: 'home', type: 'page', path: 'views' })
})

test('a default mark that names the draft and no type is focused too', async ({
  page,
  present,
}) => {
  const info = { origin: 'cms', data: { id: 'drafts.home', path: 'title' } }
  const frame = await present({ body: `<h1><span>${stegaEncode('Welcome', info)}</span></h1>` })
  await frame.locator('h1 span').click()
  await expect
    .poll(() => lastReceived(page, 'visual-editing/focus'))
    .toMatchObject({ id: 'home', type: 'page', path: 'title' })
})

test('the Studio focuses and blurs a field, labelled from its schema', async ({
  page,
  present,
}) => {
  const frame = await present()
  await post(page, 'presentation/focus', { id: 'home', path: 'title' })
  await inPage(frame, () => window.controller.focused?.node.path).toBe('title')
  await frame.locator('h1').hover({ position: { x: 20, y: 20 } })
  await expect(frame.locator('[part=label]')).toContainText(/Home page.*Headline/)
  await post(page, 'presentation/blur')
  await inPage(frame, () => window.controller.focused).toBeUndefined()
})

test('refreshes on request and after a mutation, and says so', async ({ page, present }) => {
  const frame = await present()
  const manual = { source: 'manual', livePreviewEnabled: false }
  await post(page, 'presentation/refresh', manual)
  await expect.poll(() => received(page, 'visual-editing/refreshed')).toEqual([manual])
  expect(await received(page, 'visual-editing/refreshing')).toEqual([manual])

  const document = { _id: 'drafts.home', _type: 'page', _rev: 'r2' }
  await post(page, 'presentation/refresh', { source: 'mutation', document })
  const saved = { source: 'mutation', document: { id: 'home', type: 'page' } }
  await inPage(frame, () => window.updates).toMatchObject([{ source: 'manual' }, saved, saved])
})

test('follows the perspective, and offers no editing in a release', async ({ page, present }) => {
  const frame = await present({ query: 'views' })
  await expect.poll(() => page.evaluate(() => window.studio.handlesPerspectiveChange)).toBe(true)
  await page.evaluate(() => window.studio.setPerspective('published'))
  // The last refresh must come after the site has stored the view.
  const lastTwo = () => inPage(frame, () => window.updates?.slice(-2))
  await lastTwo().toEqual([
    { view: { perspective: 'published' } },
    { source: 'perspective', perspective: 'published' },
  ])

  const release = ['rSpring', 'drafts']
  await page.evaluate((stack) => window.studio.setPerspective(stack), release)
  await lastTwo().toEqual([
    { view: { perspective: release } },
    { source: 'perspective', perspective: 'drafts' },
  ])
  expect(await frame.evaluate(() => window.controller.connection.can('mutations'))).toBe(false)
  await page.evaluate(() => window.studio.setPerspective(['drafts']))
  await inPage(frame, () => window.controller.connection.can('mutations')).toBe(true)
})

test('offers no editing where the Studio lacks the feature', async ({ present }) => {
  const frame = await present({ optimistic: false })
  await inPage(frame, () =>
    ['focus', 'mutations', 'queries'].filter(window.controller.connection.can),
  ).toEqual(['focus'])
})

test('a Studio at an unlisted origin gets nothing', async ({ page, present, stranger }) => {
  const frame = await present({ at: stranger })
  await inPage(frame, () => window.controller.connection.status.diagnosis).toMatchObject({
    code: 'wrong-origin',
    seen: stranger.origin,
  })
  await frame.evaluate(() => window.report({ type: 'push', url: '/about' }))
  await frame.evaluate(() => parent.postMessage('last', '*'))
  await expect.poll(() => page.evaluate(() => window.heard)).toEqual(['last'])
  await expectChannel(page, 'visual-editing', 'handshaking')
})
