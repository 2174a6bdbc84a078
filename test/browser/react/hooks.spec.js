import { expect, expectText, test, underEachReact } from './fixtures.js'

const append = (frame, suffixes) =>
  frame.evaluate((list) => {
    const document = window.probe.documents.getDocument('tides')
    const patches = list.map((suffix) =>
      document.patch(({ snapshot }) => [
        { path: ['title'], op: { type: 'set', value: snapshot?.title + suffix } },
      ]),
    )
    window.outcome = Promise.all(patches).then(() => 'done', String)
  }, suffixes)

underEachReact(() => {
  test('hooks that mount before <VisualEditing> catch up, and keep early edits', async ({
    open,
    cms,
  }) => {
    const { frame, setSite } = await open(
      { hooks: true, live: true, mounted: false },
      { shared: { palette: ['teal'] } },
    )
    await expectText(frame.locator('#in-studio'), 'null')
    await append(frame, ['1', '2', '3'])

    await setSite({ mounted: true })
    await expectText(frame.locator('#in-studio'), 'true')
    await expectText(frame.locator('#shared'), '["teal"]')
    await expectText(frame.locator('#query'), 'drafts')
    await expectText(frame.locator('#stored'), 'Tides123')
    await expect.poll(() => cms.saved()).toMatchObject({ title: 'Tides123' })
  })

  test('for a visitor, hooks are inert and no editing code is fetched', async ({ open, page }) => {
    const scripts = []
    page.on('response', (response) => {
      if (!response.url().endsWith('.js')) return
      const text = response.text()
      // A chunk may still be on its way when the test ends.
      text.catch(() => {})
      scripts.push(text)
    })
    const { frame, setSite } = await open({ hooks: true, live: true, mounted: false }, false)
    await expectText(frame.locator('#in-studio'), 'false')
    await expectText(frame.locator('#order'), 'a,b')
    expect(await frame.evaluate(() => window.probe.isInitial)).toBe(true)
    await append(frame, ['!'])
    expect(await frame.evaluate(() => window.outcome)).toContain('not open in a studio')

    const fetched = async () => (await Promise.all(scripts)).join()
    expect((await fetched()).match(/inkpath-overlay|previewReady|createDocumentStore/g)).toBeNull()
    await setSite({ mounted: true })
    await expect.poll(fetched).toMatch(/inkpath-overlay/)
  })

  test('shared state follows the studio, and refuses what is not JSON', async ({
    open,
    cms,
    page,
    problems,
  }) => {
    const { frame, hover } = await open(
      { hooks: true, plugins: 'ported' },
      { shared: { palette: { ink: 'teal' } } },
    )
    const shared = frame.locator('#shared')
    await expectText(shared, '{"ink":"teal"}')
    await hover('#tides h2')
    await expect(frame.getByText('5 characters')).toBeVisible()

    await frame.evaluate(() => (window.probe.renders = []))
    await cms.set({ shared: { palette: { ink: 'teal' }, hideCount: true } })
    await expect(frame.getByText('5 characters')).toHaveCount(0)
    expect(await frame.evaluate(() => window.probe.renders)).toEqual([])

    await page.evaluate(() => window.cms.set({ shared: { palette: { ink: new Map() } } }))
    await expect.poll(() => problems.join()).toMatch(/useSharedState\("palette"\).*ink is a Map/)
    problems.length = 0
    await frame.evaluate(() => location.reload())
    await frame.waitForFunction(() => window.probe?.renders.includes('tides'))
    await expectText(shared, '{"ink":"teal"}')
    await cms.set({ shared: {} })
    await expectText(shared, '')
  })
})

test('useOptimistic shows unsaved edits, but not in the published view', async ({ open, cms }) => {
  const { frame } = await open({ hooks: true })
  await expectText(frame.locator('#stored'), 'Tides')
  const { blocks } = await cms.saved()
  await cms.type('tides', 'blocks', blocks.toReversed(), { commit: false })
  await expectText(frame.locator('#order'), 'b,a')
  await cms.set({ perspective: 'published' })
  await expectText(frame.locator('#order'), 'a,b')
})

test('Clean has no mark in its text, opens its field and follows typing', async ({ open, cms }) => {
  const { frame } = await open({ hooks: true })
  const clean = frame.locator('#clean')
  expect(await clean.textContent()).toBe('Tides')
  await clean.click()
  await expect.poll(() => cms.read('focused')).toEqual([[undefined, 'title']])
  await cms.type('tides', 'title', 'Spring tides', { commit: false })
  await expect.poll(() => clean.textContent()).toBe('Spring tides')
})
