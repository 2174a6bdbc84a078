import {
  expect,
  expectText,
  hover,
  overlayReady,
  saved,
  setSite,
  setStudio,
  test,
  underEachReact,
} from './fixtures.js'

const overlay = (frame) => frame.locator('inkpath-overlay')
const connections = (page) =>
  page.evaluate(() => window.cms.statuses.filter((state) => state === 'connected').length)

underEachReact(() => {
  test('new inline props restart neither end, and the latest are called', async ({
    open,
    page,
  }) => {
    const frame = await open({ label: 'first', plugins: 'note' }, { mood: 'first' })
    const host = await overlay(frame).elementHandle()
    const before = await connections(page)
    await setSite(frame, { label: 'second' })
    await setStudio(page, { mood: 'second' })
    await expect(frame.locator('footer')).toHaveAttribute('data-label', 'second')

    await page.evaluate(() => window.cms.connection.update({ source: 'manual' }))
    await expect
      .poll(() => frame.evaluate(() => window.probe.refreshes))
      .toMatchObject([{ source: 'manual', label: 'second' }])
    await frame.locator('#tides h2').click()
    await expect.poll(() => page.evaluate(() => window.cms.focused)).toEqual([['second', 'title']])

    await setSite(frame, { options: { enabled: false } })
    await expect(frame.locator('[part=highlight]')).toHaveCount(0)
    expect(await host.evaluate((element) => element.isConnected)).toBe(true)
    expect(await connections(page)).toBe(before)

    await setSite(frame, { mounted: false })
    await expect(overlay(frame)).toHaveCount(0)
  })

  test('enableVisualEditing runs plugins and serves hooks without a tree', async ({
    open,
    page,
    studio,
  }) => {
    const frame = await open({ mounted: false, hooks: true })
    await frame.evaluate((allowedOrigins) => {
      const start = () =>
        window.enableVisualEditing({ allowedOrigins, refresh() {}, ...window.pluginSets.ported() })
      start()()
      window.undo = start()
    }, studio.origin)
    await expectText(frame.locator('#in-studio'), 'true')
    await overlayReady(frame)
    await hover(frame, '#tides h2')
    await frame.getByRole('button', { name: 'Append !' }).click()
    await expect.poll(() => saved(page)).toMatchObject({ title: 'Tides!' })
    await frame.evaluate(() => window.undo())
    await expect(overlay(frame)).toHaveCount(0)
  })
})

test('an option with a new value takes effect, and a wrong one spares the page', async ({
  open,
  problems,
  studio,
}) => {
  const frame = await open({ plugins: 'note' }, false)
  await setSite(frame, { options: { allowedOrigins: ['*'] } })
  await expect.poll(() => problems.join()).toMatch(/<VisualEditing> failed.*allowedOrigins/)
  await expect(overlay(frame)).toHaveCount(0)
  await expect(frame.locator('footer')).toBeVisible()

  await setSite(frame, { options: { allowedOrigins: studio.origin, words: { openIn: 'Öffnen' } } })
  await overlayReady(frame)
  await hover(frame, '#tides h2')
  await expect(frame.locator('[part=label]')).toHaveText('Öffnen')
  await expect(frame.getByLabel('Note')).toBeVisible()
  problems.length = 0
})

test('a wrong previewOrigin shows in the status, and spares the studio', async ({
  open,
  page,
  problems,
  site,
}) => {
  await open({})
  await setStudio(page, { previewOrigin: '*' })
  await expect(page.locator('output')).toContainText('previewOrigin')
  await setStudio(page, { previewOrigin: site.origin })
  await expect(page.locator('output')).toHaveText('connected')
  expect(problems.splice(0).join()).toContain('usePreviewFrame failed')
})
