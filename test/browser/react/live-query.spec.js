import { stegaDecode } from '@inkpath/stega-encoder'
import { loadPosts } from './app/content.js'
import { expect, expectText, test as base, underEachReact } from './fixtures.js'

const test = base.extend({
  /** A live page with the default refresh. `disturbances` lists its later reloads and fetches. */
  open: ({ open, page }, provide) =>
    provide(async (props, studioProps) => {
      const preview = await open({ live: true, reloads: true, ...props }, studioProps)
      await expectText(preview.frame.locator('#query'), studioProps?.perspective ?? 'drafts')
      const disturbances = []
      page.on('request', (request) => {
        if (request.resourceType() !== 'script') disturbances.push(request.url())
      })
      return { ...preview, disturbances }
    }),
})

underEachReact(() => {
  test('it follows typing, stays marked and renders only what changed', async ({ open, cms }) => {
    const { frame, disturbances } = await open()
    const renders = () => frame.evaluate(() => window.probe.renders.splice(0))
    // The studio's first answer rendered nothing: hydration did this, twice in some StrictModes.
    expect(['tides,winds', 'tides,winds,tides,winds']).toContain((await renders()).join())

    for (const title of ['Tides r', 'Tides rise']) {
      await cms.type('tides', 'title', title, { commit: false })
      await expectText(frame.locator('#tides .shout'), title.toUpperCase())
    }
    expect(stegaDecode(await frame.locator('#tides h2').textContent())).toEqual({
      origin: 'cms.test',
      data: { id: 'tides', type: 'post', path: 'title' },
    })
    expect(await frame.locator('#tides').getAttribute('class')).toBe('calm')
    expect(new Set(await renders())).toEqual(new Set(['tides']))

    // The order is the query's to decide, once the change is saved.
    await cms.type('tides', 'title', 'Zenith')
    await expectText(frame.locator('h2'), ['Winds', 'Zenith'])
    expect(disturbances).toEqual([])
  })

  test('it follows the switch between drafts and published', async ({ open, cms }) => {
    const { frame, disturbances } = await open()
    await cms.type('tides', 'title', 'Unsaved', { commit: false })
    await expectText(frame.locator('.shout'), ['UNSAVED', 'WINDS'])
    await cms.set({ perspective: 'published' })
    await expectText(frame.locator('h2'), 'Old tides')
    await cms.set({ perspective: 'drafts' })
    await expectText(frame.locator('h2'), ['Unsaved', 'Winds'])
    expect(disturbances).toEqual([])
  })
})

test('a field is cleared and typed anew in the page, with no reload', async ({
  open,
  cms,
  page,
}) => {
  const { frame, disturbances } = await open()
  await frame.locator('#tides h2').dblclick({ position: { x: 10, y: 10 } })
  await frame.getByRole('textbox', { name: 'title' }).fill('')
  await expectText(frame.locator('#tides .shout'), '')
  await page.keyboard.type('Zephyr')
  await expectText(frame.locator('#tides .shout'), 'ZEPHYR')
  await page.keyboard.press('Enter')
  await expect.poll(() => cms.saved()).toMatchObject({ title: 'Zephyr' })
  await expectText(frame.locator('h2'), ['Winds', 'Zephyr'])
  expect(disturbances).toEqual([])
})

test('a manual update still reloads, and an own refresh is told what is live', async ({
  open,
  cms,
}) => {
  const { frame, setSite, disturbances } = await open({ reloads: false })
  await cms.type('tides', 'title', 'Saved')
  await expect
    .poll(() => frame.evaluate(() => window.probe.refreshes[0]))
    .toMatchObject({ source: 'mutation', live: true })
  await setSite({ reloads: true, label: 'ready' })
  await expect(frame.locator('footer')).toHaveAttribute('data-label', 'ready')
  await cms.update({ source: 'manual' })
  await expect.poll(() => disturbances).toEqual([frame.url()])
})

test('a copy beside the query keeps unsaved typing when the site renders it again', async ({
  open,
  cms,
}) => {
  const { frame, setSite } = await open({ hooks: true })
  await cms.type('tides', 'title', 'Spring tides', { commit: false })
  await expectText(frame.locator('#clean'), 'Spring tides')
  await setSite({ hooks: false })
  await expect(frame.locator('#clean')).toHaveCount(0)
  await setSite({ hooks: true })
  await expectText(frame.locator('#clean'), 'Spring tides')
})

test('a page that loads in the published view shows it, with no reload', async ({ open }) => {
  const { frame } = await open({}, { perspective: 'published' })
  await expectText(frame.locator('h2'), 'Old tides')
  expect(await frame.evaluate(() => performance.getEntriesByType('navigation')[0].type)).toBe(
    'navigate',
  )
})

test('new params start a new query, and a failure keeps the last result', async ({
  open,
  cms,
  page,
}) => {
  const { frame, setSite } = await open({ params: { id: 'tides' }, reloads: false })
  await cms.type('winds', 'title', 'Gales')
  await setSite({ params: { id: 'winds' }, initial: loadPosts({ id: 'winds' }) })
  await expectText(frame.locator('.shout'), 'GALES')

  const before = (await cms.read('queries')).length
  await page.evaluate(() => (window.cms.failure = 'The index is down.'))
  await cms.update()
  await expectText(frame.locator('#query'), 'The index is down.')
  await expectText(frame.locator('.shout'), 'GALES')
  const since = (await cms.read('queries')).slice(before)
  expect(new Set(since.map(({ params }) => params.id))).toEqual(new Set(['winds']))
})
