import { runAxe } from '../../harness/axe.js'
import { expect, isHighlighted, test } from './playground-test.js'

const png = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
)
const script = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"><script>0</script></svg>')

/** Runs axe on a state, light and dark. With `SCREENSHOTS`, a folder, it keeps a picture of each. */
async function check(page, name, scope = 'inkpath-overlay') {
  const frame = page.frames()[scope === 'inkpath-overlay' ? 1 : 0]
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme })
    const { violations, passed } = await runAxe(frame, scope)
    expect(violations, `${name}, ${colorScheme}`).toEqual([])
    expect(passed).toBeGreaterThan(3)
    const folder = process.env.SCREENSHOTS
    if (folder) await page.screenshot({ path: `${folder}/${name}-${colorScheme}.png` })
  }
}

const editing = (preview) => preview.locator('.e-notices').waitFor({ state: 'attached' })

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox()
  return [x + width / 2, y + height / 2]
}

async function openStory(open) {
  const studio = await open('/stories')
  const image = studio.preview.locator('main img').first()
  await editing(studio.preview)
  return { ...studio, image, panel: studio.preview.getByRole('dialog') }
}

const sendFile = (image, type, bytes) =>
  image.evaluate(
    (element, [type, bytes]) => {
      const dataTransfer = new DataTransfer()
      dataTransfer.items.add(new File([new Uint8Array(bytes)], 'red.png', { type: 'image/png' }))
      const event = new DragEvent(type, {
        dataTransfer,
        bubbles: true,
        cancelable: true,
        composed: true,
      })
      return !element.dispatchEvent(event)
    },
    [type, [...bytes]],
  )

async function doubleClick(page, image) {
  await image.scrollIntoViewIfNeeded()
  await page.mouse.dblclick(...(await centreOf(image)))
}

test('the picker replaces a picture, and Escape takes picture and text back', async ({
  page,
  open,
}) => {
  const { image, panel, saving } = await openStory(open)
  const pick = async (name) => {
    await doubleClick(page, image)
    await expect(panel.getByLabel('Alternative text')).toBeFocused()
    await panel.getByRole('button', { name: 'Replace…' }).click()
    return page.getByRole('dialog').getByRole('button', { name })
  }
  const harbour = await pick('Harbour')
  await harbour.waitFor()
  // Longer than the studio takes to answer "pending".
  await Promise.all([page.waitForTimeout(4200), check(page, 'picker', '.picker')])
  await harbour.click()
  await expect(panel.getByRole('status')).toHaveText('Picture replaced.')
  await expect(panel.getByLabel('Alternative text')).toBeFocused()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.type('Boats')
  await check(page, 'picture')
  await page.keyboard.press('Enter')
  await expect(image).toHaveAttribute('src', /harbour\.svg$/)
  await expect(image).toHaveAttribute('alt', /^Boats/)

  await (await pick('Dunes')).click()
  await expect(panel.getByRole('status')).toHaveText('Picture replaced.')
  await page.keyboard.type(' and sand')
  await expect(image).toHaveAttribute('alt', /sand/)
  await page.keyboard.press('Escape')
  await expect(saving).toHaveText(/Saved/i)
  await expect(image).toHaveAttribute('src', /harbour\.svg$/)
  await expect(image).not.toHaveAttribute('alt', /sand/)
})

test('a dropped file is uploaded, within the limits, and served as a picture only', async ({
  page,
  open,
  playground,
}) => {
  const { image, panel, preview } = await openStory(open)
  expect(await sendFile(preview.locator('h1'), 'dragover', png)).toBe(false)
  expect(await sendFile(image, 'dragover', png)).toBe(true)
  await expect(preview.getByText('Drop to replace')).toBeVisible()
  await check(page, 'drop')
  await sendFile(image, 'drop', script)
  await expect(panel.getByText('Choose a PNG, JPEG, GIF or WebP')).toBeVisible()
  await check(page, 'refused')
  const choose = (buffer) =>
    panel.locator('[type=file]').setInputFiles({ name: 'a.png', mimeType: 'image/png', buffer })
  await choose(Buffer.concat([png, Buffer.alloc(5_000_000)]))
  await expect(panel.getByText('5 MB at most')).toBeVisible()

  // Leaving at once does not lose the upload.
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route('**/api/uploads?*', (route) => held.then(() => route.continue()))
  await sendFile(panel, 'drop', png)
  await panel.getByRole('button', { name: 'Save' }).click()
  release()
  await expect(panel).toBeHidden()
  await expect(image).toHaveAttribute('src', /uploads\/\w{64}\.png$/)
  const response = await fetch(await image.getAttribute('src'))
  expect(Buffer.from(await response.arrayBuffer())).toEqual(png)
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'image/png',
    'x-content-type-options': 'nosniff',
    'content-security-policy': "default-src 'none'; sandbox",
  })
  const stranger = await fetch(`${playground.studioUrl}/api/uploads`, { method: 'POST', body: png })
  expect(stranger.status).toBe(401)
})

const sectionsOf = (preview) => preview.locator('.sections > *')

test('a field inside an item has its menu, and the way up to it', async ({ page, open }) => {
  const { preview } = await open('/')
  await editing(preview)
  const section = sectionsOf(preview).first()
  const heading = section.getByRole('heading').first()
  await heading.hover()
  await expect(preview.locator('[part=drag-handle]')).toBeVisible()
  await check(page, 'handles')
  // A label yields to a pointer that jumps onto the picture beneath it, so this goes along it.
  await preview.locator('[part=menu-button]').hover()
  await preview.locator('[part=parent-button]').click()
  await expect.poll(() => isHighlighted(section)).toBe(true)
  await heading.click({ button: 'right' })
  await expect(preview.getByRole('menuitem', { name: /^Remove \w+/ })).toBeVisible()
  await check(page, 'menu')
  await page.keyboard.press('Escape')

  // Some of these labels lie over the middle of the item's top edge, and the "+" makes way.
  const label = preview.locator('.o-label:visible')
  const plus = preview.getByRole('button', { name: 'Insert before…' })
  const overlaps = async () => {
    const [a, b] = [await label.boundingBox(), await plus.boundingBox()]
    return (
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
    )
  }
  for (const field of [section.getByText('Cover story'), section.locator('img')]) {
    await field.hover({ force: true, position: { x: 10, y: 8 } })
    await expect.poll(() => isHighlighted(heading)).toBe(false)
    await expect.poll(overlaps).toBe(false)
  }
  const [[x], [middle]] = [await centreOf(plus), await centreOf(section)]
  expect(Math.abs(x - middle)).toBeGreaterThan(4)
  await check(page, 'plus')
})

test('"+" inserts an item, and selects it', async ({ page, open }) => {
  const { preview } = await open('/')
  await editing(preview)
  const sections = sectionsOf(preview)
  const count = await sections.count()
  await sections.first().getByRole('heading').first().hover()
  await preview.getByRole('button', { name: 'Insert after…' }).click()
  await expect(preview.locator('[part=drag-handle]')).toBeHidden()
  await check(page, 'types')
  await preview.getByRole('dialog').getByRole('button').first().click()
  await expect(sections).toHaveCount(count + 1)
  await expect.poll(() => isHighlighted(sections.nth(1))).toBe(true)
  await expect(preview.locator('[part=pending-item]')).toHaveCount(0)
})

test('the grip drags, and the outline drops far away with no scrolling', async ({
  page,
  open,
  cms,
}) => {
  const { preview } = await open('/')
  await editing(preview)
  const keys = async () => (await cms.draft('home')).sections.map(({ _key }) => _key)
  const [first, ...others] = await keys()
  await sectionsOf(preview).first().getByRole('heading').first().hover()
  const [x, y] = await centreOf(preview.locator('[part=drag-handle]'))
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + 15, y)
  const [rowX, rowY] = await centreOf(preview.locator('[part=list-outline] > div').last())
  await page.mouse.move(rowX, rowY + 10, { steps: 3 })
  await check(page, 'outline')
  expect(await page.frames()[1].evaluate(() => scrollY)).toBe(0)
  await page.mouse.up()
  await expect.poll(keys).toEqual([...others, first])
})

test('F2 goes from the form to the same field in the page, and Enter comes back', async ({
  page,
  open,
}) => {
  const { preview, field } = await open('/')
  await editing(preview)
  const intro = field(/^Intro/)
  await intro.focus()
  await page.keyboard.press('F2')
  await expect(preview.locator('[part=label]:focus')).toHaveAccessibleName(/, intro, /)
  await page.keyboard.press('Enter')
  await expect(intro).toBeFocused()
})
