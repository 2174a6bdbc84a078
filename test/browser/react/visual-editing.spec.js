import { expect, expectText, test, underEachReact } from './fixtures.js'

const overlay = (frame) => frame.locator('inkpath-overlay')
const connections = async (cms) =>
  (await cms.read('statuses')).filter((state) => state === 'connected').length

underEachReact(() => {
  test('new inline props restart neither end, and the latest are called', async ({ open, cms }) => {
    const { frame, setSite } = await open({ label: 'first', plugins: 'note' }, { mood: 'first' })
    const host = await overlay(frame).elementHandle()
    const before = await connections(cms)
    await setSite({ label: 'second' })
    await cms.set({ mood: 'second' })
    await expect(frame.locator('footer')).toHaveAttribute('data-label', 'second')

    await cms.update({ source: 'manual' })
    await expect
      .poll(() => frame.evaluate(() => window.probe.refreshes))
      .toMatchObject([{ source: 'manual', label: 'second' }])
    await frame.locator('#tides h2').click()
    await expect.poll(() => cms.read('focused')).toEqual([['second', 'title']])

    await setSite({ options: { enabled: false } })
    await expect(frame.locator('[part=highlight]')).toHaveCount(0)
    expect(await host.evaluate((element) => element.isConnected)).toBe(true)
    expect(await connections(cms)).toBe(before)

    await setSite({ mounted: false })
    await expect(overlay(frame)).toHaveCount(0)
  })

  test('enableVisualEditing runs plugins and serves hooks without a tree', async ({
    open,
    cms,
    studio,
  }) => {
    const { frame, hover, wakeOverlay } = await open({ mounted: false, hooks: true })
    await frame.evaluate((allowedOrigins) => {
      const start = () =>
        window.enableVisualEditing({ allowedOrigins, refresh() {}, ...window.pluginSets.ported() })
      start()()
      window.undo = start()
    }, studio.origin)
    await expectText(frame.locator('#in-studio'), 'true')
    await wakeOverlay()
    await hover('#tides h2')
    await frame.getByRole('button', { name: 'Append !' }).click()
    await expect.poll(() => cms.saved()).toMatchObject({ title: 'Tides!' })
    await frame.evaluate(() => window.undo())
    await expect(overlay(frame)).toHaveCount(0)
  })
})

test('an option with a new value takes effect, and a wrong one spares the page', async ({
  open,
  problems,
  studio,
}) => {
  const { frame, hover, wakeOverlay, setSite } = await open({ plugins: 'note' }, false)
  await setSite({ options: { allowedOrigins: ['*'] } })
  await expect.poll(() => problems.join()).toMatch(/<VisualEditing> failed.*allowedOrigins/)
  await expect(overlay(frame)).toHaveCount(0)
  await expect(frame.locator('footer')).toBeVisible()

  await setSite({ options: { allowedOrigins: studio.origin, words: { openIn: 'Öffnen' } } })
  await wakeOverlay()
  await hover('#tides h2')
  await expect(frame.locator('[part=label]')).toHaveText('Öffnen')
  await expect(frame.getByLabel('Note')).toBeVisible()
  problems.length = 0
})

test('a wrong previewOrigin shows in the status, and spares the studio', async ({
  open,
  cms,
  page,
  problems,
  site,
}) => {
  await open({})
  await cms.set({ previewOrigin: '*' })
  await expect(page.locator('output')).toContainText('previewOrigin')
  await cms.set({ previewOrigin: site.origin })
  await expect(page.locator('output')).toHaveText('connected')
  expect(problems.splice(0).join()).toContain('usePreviewFrame failed')
})
