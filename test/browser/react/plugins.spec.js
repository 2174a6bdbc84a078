import { expect, expectText, test, underEachReact } from './fixtures.js'

const seen = (frame) => () => frame.evaluate(() => window.seen)

underEachReact(() => {
  test('a HUD hangs under the element, and ten quick clicks append ten', async ({
    open,
    cms,
    page,
  }) => {
    const { frame, hover } = await open({ plugins: 'ported' })
    await hover('#tides h2')
    const button = frame.getByRole('button', { name: 'Append !' })
    await expect(frame.getByText('5 characters')).toBeVisible()
    const [title, hud] = [
      await frame.locator('#tides h2').boundingBox(),
      await button.boundingBox(),
    ]
    expect(hud.y).toBeGreaterThanOrEqual(title.y + title.height)
    expect(hud.y).toBeLessThan(title.y + title.height + 30)

    await page.mouse.move(hud.x + 20, hud.y + 8, { steps: 8 })
    await page.mouse.click(hud.x + 20, hud.y + 8, { clickCount: 10 })
    await expect.poll(() => cms.saved()).toMatchObject({ title: 'Tides!!!!!!!!!!' })
    await expect(frame.getByText('15 characters')).toBeVisible()

    await button.evaluate((element) => Array.from({ length: 10 }, () => element.click()))
    await expect.poll(() => cms.saved()).toMatchObject({ title: `Tides${'!'.repeat(20)}` })
    await cms.type('tides', 'title', 'Ebb')
    await expect(frame.getByText('3 characters', { exact: true })).toBeVisible()
  })

  test('a HUD keeps its state and focus through new inline props', async ({ open, page }) => {
    const { frame, hover, setSite } = await open({ plugins: 'note' })
    await hover('#tides h2')
    await frame.getByLabel('Note').fill('half a thou')
    await page.mouse.move(5, 400)
    await setSite({ label: 'Remark' })
    await expect(frame.getByLabel('Remark')).toBeFocused()
    await expect(frame.getByLabel('Remark')).toHaveValue('half a thou')

    await frame.locator('footer').click()
    await hover('#winds h2')
    await expect(frame.getByLabel('Remark')).toHaveValue('')
  })

  test('an exclusive plugin fills the box alone, and closes in three ways', async ({
    open,
    page,
  }) => {
    const { frame, hover, choose } = await open({ plugins: 'ported' })
    const slider = frame.getByRole('slider')
    await hover('#tides .rating')
    await frame.getByRole('button', { name: 'More actions' }).click()
    await expect(frame.getByRole('menuitem', { name: 'Rate it' }).getByTestId('star')).toBeVisible()
    await page.keyboard.press('Escape')

    const ways = [
      () => page.keyboard.press('Escape'),
      () => frame.locator('footer').click(),
      () => frame.getByRole('button', { name: 'Done' }).click(),
    ]
    for (const close of ways) {
      await choose('#tides .rating', 'Rate it')
      await expect(slider).toHaveValue('3')
      await expect(
        frame.locator('inkpath-overlay').locator('[part=label],[part=highlight]'),
      ).toHaveCount(0)
      await expect(frame.getByText('characters')).toHaveCount(0)
      const box = await frame.getByRole('group', { name: 'Rate it' }).boundingBox()
      const element = await frame.locator('#tides .rating').boundingBox()
      for (const side in box) expect(box[side]).toBeCloseTo(element[side], -0.5)
      await close()
      await expect(slider).toHaveCount(0)
    }
  })

  test('a closed exclusive plugin gives the focus back, unless it has moved on', async ({
    open,
    page,
  }) => {
    const { frame } = await open({ plugins: 'ported' })
    const view = frame.getByRole('group', { name: 'Rate it' })
    const label = frame.locator('inkpath-overlay [part=label]')
    async function openByKeyboard() {
      await expect(label).toBeFocused()
      await page.keyboard.press('Shift+F10')
      await frame.getByRole('menuitem', { name: 'Rate it' }).press('Enter')
      await expect(view).toBeFocused()
    }
    await frame.locator('#tides .rating').click()
    await page.keyboard.press('F2')

    await openByKeyboard()
    await page.keyboard.press('Escape')
    await openByKeyboard()
    await frame.getByRole('button', { name: 'Done' }).press('Enter')
    await openByKeyboard()

    await frame.getByLabel('Search').click()
    await expect(view).toHaveCount(0)
    await frame.evaluate(() => new Promise(requestAnimationFrame))
    await expect(frame.getByLabel('Search')).toBeFocused()
  })

  test('debounced patches are saved as one, and mutations in a ported form apply', async ({
    open,
    cms,
    page,
  }) => {
    const { frame, choose } = await open({ plugins: 'ported', live: true })
    await choose('#tides .rating', 'Rate it')
    await frame.getByRole('slider').waitFor()
    for (const key of ['Tab', 'ArrowRight', 'ArrowRight', 'ArrowRight'])
      await page.keyboard.press(key)
    await expectText(frame.locator('#tides .rating'), '6')
    expect(await cms.saved()).toMatchObject({ rating: 3 })

    await frame.getByRole('button', { name: 'Save' }).click()
    await expect.poll(() => cms.saved()).toMatchObject({ rating: 6 })
    expect(await cms.read('saves')).toHaveLength(1)
    await frame.getByRole('button', { name: 'Bump' }).click()
    await expect.poll(() => cms.saved()).toMatchObject({ rating: 16 })
  })

  test('a resolver returns JSX, a component, a list or nothing', async ({ open, cms }) => {
    const { frame, hover } = await open({ plugins: 'resolver', hooks: true })
    await hover('#winds h2')
    await expect(frame.getByText('plain JSX')).toBeVisible()
    await hover('#tides h2')
    await expect(frame.locator('inkpath-overlay > [slot]')).toHaveCount(0)
    await hover('#tides .rating')
    await frame.getByText('number badge').click({ force: true })
    // The click went through the badge, to the field.
    await expect.poll(() => cms.read('focused')).toEqual([[undefined, 'rating']])

    await hover('#tides section >> nth=0')
    await expect(frame.getByText('object badge')).toBeVisible()
    await frame.getByRole('button', { name: 'Insert one of 2' }).click()
    await expectText(frame.locator('#order'), 'a,new,b')
    await expect.poll(async () => (await cms.saved()).blocks.length).toBe(3)
  })

  test('whatever throws is named, and the site and other plugins go on', async ({
    open,
    cms,
    problems,
  }) => {
    const { frame, hover, choose } = await open({ plugins: 'broken' })
    await choose('#tides h2', 'bad-view')
    await expect
      .poll(() => problems.join())
      .toContain('the plugin "bad-view" failed. Error: no view')
    await hover('#winds h2')
    await frame.getByRole('button', { name: 'Careless' }).click()
    await frame.getByRole('button', { name: 'Append !' }).click()
    await expect.poll(() => cms.saved('winds')).toMatchObject({ title: 'Winds!' })
    await expect(frame.locator('footer')).toBeVisible()

    // React logs what a boundary caught, too.
    const reports = problems.splice(0).filter((text) => text.startsWith('Inkpath'))
    expect(reports.map((text) => text.split('\n')[0].replace('Inkpath: ', '')).sort()).toEqual([
      'an edit by the plugin "bad-patch" failed. Error: no patch',
      'plugins[6] failed. TypeError: It is a factory. Call it: plugins={[Plugin()]}.',
      expect.stringMatching(/^the definition of the plugin undefinable failed/),
      'the guard of the plugin "bad-guard" failed. Error: no guard',
      'the icon of the plugin "bad-view" failed. Error: no icon',
      'the plugin "bad-render" failed. Error: no render',
      'the plugin "bad-type" failed. TypeError: Its type is "panel". Use "hud" or "exclusive".',
      'the plugin "bad-view" failed. Error: no view',
      'the resolver "badResolver" failed. Error: no components',
    ])
  })
})

test('one plugin is used twice, and both of its guards must pass', async ({ open }) => {
  const { frame, hover } = await open({ plugins: 'twice' })
  const shown = {
    '#tides h2': ['Append ?', 'Append .'],
    '#winds h2': ['Append .'],
    '#tides .rating': [],
  }
  for (const [selector, buttons] of Object.entries(shown)) {
    await hover(selector)
    await expect(frame.getByText("the app's theme")).toBeVisible()
    await expectText(frame.getByRole('button', { name: 'Append' }), buttons)
  }
})

test('the context comes from the schema', async ({ open, page }) => {
  const { frame, hover } = await open({ plugins: 'inspect' })
  await hover('#tides h2')
  await expect.poll(seen(frame)).toEqual({
    document: 'post',
    elements: ['header', 'h2'],
    field: ['objectField', 'title', 'string'],
    parent: ['document', 'post'],
    focused: false,
    node: { id: 'tides', type: 'post', path: 'title' },
    type: 'string',
  })
  await page.mouse.down()
  await page.mouse.up()
  await expect.poll(seen(frame)).toMatchObject({ focused: true })

  await hover('#tides section >> nth=1')
  await expect
    .poll(seen(frame))
    .toMatchObject({ field: ['unionOption', 'note', 'object'], parent: ['union', undefined] })
  await hover('#tides section span >> nth=0')
  await expect
    .poll(seen(frame))
    .toMatchObject({ field: ['objectField', 'text', 'string'], parent: ['unionOption', 'quote'] })
})

for (const [name, studio, ratingType] of [
  ['no schema', { without: ['schema'] }, 'number'],
  ['no studio', false, 'unknown'],
]) {
  test(`with ${name}, the context is inferred`, async ({ open }) => {
    const { frame, hover } = await open({ plugins: 'inspect' }, studio)
    await hover('#tides h2')
    await expect.poll(seen(frame)).toMatchObject({
      document: 'post',
      field: ['objectField', 'title', 'string'],
      type: 'string',
    })
    await hover('#tides .rating')
    await expect.poll(seen(frame)).toMatchObject({ node: { path: 'rating' }, type: ratingType })
    await hover('#tides section >> nth=0')
    await expect.poll(seen(frame)).toMatchObject({ parent: ['array', undefined] })
  })
}

test('a bound or wrapped component does not take the state of the one before it', async ({
  open,
}) => {
  const { frame, hover, setSite } = await open({ plugins: 'lookalikes', label: 'A' })
  await hover('#tides h2')
  await expectText(frame.locator('output'), ['A', 'A', 'A'])
  await setSite({ label: 'B' })
  await expectText(frame.locator('output'), ['B', 'B', 'B'])
})
