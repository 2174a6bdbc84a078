import { stegaDecode } from '@inkpath/stega-encoder'
import { loadPosts } from './app/content.js'
import {
  expect,
  expectText,
  saved,
  setSite,
  setStudio,
  test,
  typeInStudio,
  underEachReact,
} from './fixtures.js'

/** A page with the default refresh. `disturbances` lists its reloads and fetches from now on. */
async function openLive({ open, page }, props, studioProps) {
  const frame = await open({ live: true, reloads: true, ...props }, studioProps)
  await expectText(frame.locator('#query'), studioProps?.perspective ?? 'drafts')
  const disturbances = []
  page.on(
    'request',
    (request) => request.resourceType() === 'script' || disturbances.push(request.url()),
  )
  return { frame, disturbances }
}

const queries = (page) => page.evaluate(() => window.cms.queries.length)

underEachReact(() => {
  test('it follows typing, stays marked and renders only what changed', async ({ open, page }) => {
    const { frame, disturbances } = await openLive({ open, page })
    const renders = () => frame.evaluate(() => window.probe.renders.splice(0))
    // The studio's first answer rendered nothing: hydration did this, twice in some StrictModes.
    expect(['tides,winds', 'tides,winds,tides,winds']).toContain((await renders()).join())

    for (const title of ['Tides r', 'Tides rise']) {
      await typeInStudio(page, 'tides', 'title', title, { commit: false })
      await expectText(frame.locator('#tides .shout'), title.toUpperCase())
    }
    expect(stegaDecode(await frame.locator('#tides h2').textContent())).toEqual({
      origin: 'cms.test',
      data: { id: 'tides', type: 'post', path: 'title' },
    })
    expect(await frame.locator('#tides').getAttribute('class')).toBe('calm')
    expect(new Set(await renders())).toEqual(new Set(['tides']))

    // The order is the query's to decide, once the change is saved.
    await typeInStudio(page, 'tides', 'title', 'Zenith')
    await expectText(frame.locator('h2'), ['Winds', 'Zenith'])
    expect(disturbances).toEqual([])
  })

  test('it follows the switch between drafts and published', async ({ open, page }) => {
    const { frame, disturbances } = await openLive({ open, page })
    await typeInStudio(page, 'tides', 'title', 'Unsaved', { commit: false })
    await expectText(frame.locator('.shout'), ['UNSAVED', 'WINDS'])
    await setStudio(page, { perspective: 'published' })
    await expectText(frame.locator('h2'), 'Old tides')
    await setStudio(page, { perspective: 'drafts' })
    await expectText(frame.locator('h2'), ['Unsaved', 'Winds'])
    expect(disturbances).toEqual([])
  })
})

test('a field is cleared and typed anew in the page, with no reload', async ({ open, page }) => {
  const { frame, disturbances } = await openLive({ open, page })
  await frame.locator('#tides h2').dblclick({ position: { x: 10, y: 10 } })
  await frame.getByRole('textbox').fill('')
  await expectText(frame.locator('#tides .shout'), '')
  await page.keyboard.type('Zephyr')
  await expectText(frame.locator('#tides .shout'), 'ZEPHYR')
  await page.keyboard.press('Enter')
  await expect.poll(() => saved(page)).toMatchObject({ title: 'Zephyr' })
  await expectText(frame.locator('h2'), ['Winds', 'Zephyr'])
  expect(disturbances).toEqual([])
})

test('a manual update still reloads, and an own refresh is told what is live', async ({
  open,
  page,
}) => {
  const { frame, disturbances } = await openLive({ open, page }, { reloads: false })
  await typeInStudio(page, 'tides', 'title', 'Saved')
  await expect
    .poll(() => frame.evaluate(() => window.probe.refreshes[0]))
    .toMatchObject({ source: 'mutation', live: true })
  await setSite(frame, { reloads: true, label: 'ready' })
  await expect(frame.locator('footer')).toHaveAttribute('data-label', 'ready')
  await page.evaluate(() => window.cms.connection.update({ source: 'manual' }))
  await expect.poll(() => disturbances).toEqual([frame.url()])
})

test('a page that loads in the published view shows it, with no reload', async ({ open, page }) => {
  const { frame } = await openLive({ open, page }, {}, { perspective: 'published' })
  await expectText(frame.locator('h2'), 'Old tides')
  expect(await frame.evaluate(() => performance.getEntriesByType('navigation')[0].type)).toBe(
    'navigate',
  )
})

test('new params start a new query, and a failure keeps the last result', async ({
  open,
  page,
}) => {
  const { frame } = await openLive({ open, page }, { params: { id: 'tides' }, reloads: false })
  await typeInStudio(page, 'winds', 'title', 'Gales')
  await setSite(frame, { params: { id: 'winds' }, initial: loadPosts({ id: 'winds' }) })
  await expectText(frame.locator('.shout'), 'GALES')

  const before = await queries(page)
  await page.evaluate(() => {
    window.cms.failure = 'The index is down.'
    window.cms.connection.update()
  })
  await expectText(frame.locator('#query'), 'The index is down.')
  await expectText(frame.locator('.shout'), 'GALES')
  const since = await page.evaluate((from) => window.cms.queries.slice(from), before)
  expect(new Set(since.map(({ params }) => params.id))).toEqual(new Set(['winds']))
})
