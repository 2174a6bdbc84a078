import { at, set } from '@inkpath/studio-bridge'
import { expect, shown, test } from './playground-test.js'

test('navigation goes both ways, and the form and the list follow', async ({ page, open }) => {
  const { preview, address, field, button } = await open()
  await preview.getByRole('link', { name: 'About' }).click()
  await expect(address).toHaveValue('/about')
  await expect(field('Title')).toHaveValue('We go when the water does')

  await address.fill('/stories/dunes')
  await address.press('Enter')
  await expect(preview.locator('h1')).toContainText('The hills that walk inland')
  await expect(page.getByRole('region', { name: 'On this page' }).getByRole('button')).toHaveText([
    'Low Tide',
    'The hills that walk inland',
    'Coast desk',
  ])

  await button('A letter from the net loft').click()
  await expect(preview.locator('main.letter')).toBeVisible()
  await expect(address).toHaveValue('/letter')

  await address.fill('https://elsewhere.example/')
  await address.press('Enter')
  await expect(page.getByRole('alert')).toContainText('Cannot show that address')
})

test('the preview moves to a window, edits there, and comes back up to date', async ({
  context,
  open,
  cms,
}) => {
  const { preview, button, connection } = await open('/letter')
  const opened = context.waitForEvent('page')
  await button('Open the preview in a window').click()
  const popup = await opened
  await expect(async () => {
    await popup.locator('h1').dblclick({ position: { x: 9, y: 20 } })
    await expect(popup.locator('inkpath-text')).toBeFocused({ timeout: 1000 })
  }).toPass()
  await popup.keyboard.press('ControlOrMeta+a')
  await popup.keyboard.type('From the window\n')
  await expect.poll(async () => (await cms.draft('letter')).title).toBe('From the window')

  await button('Bring it back').click()
  await expect.poll(shown(preview.locator('h1'))).toEqual(['From the window'])
  await expect(connection).toHaveText('Connected')
})

test('in a tab of its own, a click opens the studio at the field', async ({
  page,
  context,
  open,
}) => {
  await open('/about')
  await page.goto(await page.locator('iframe[title="Preview"]').getAttribute('src'))
  let x = 9
  await expect(async () => {
    await page.locator('h1').hover({ position: { x: ++x, y: 9 } })
    await expect(page.locator('[part=label]')).toBeVisible({ timeout: 500 })
  }).toPass()
  const [tab] = await Promise.all([context.waitForEvent('page'), page.locator('h1').click()])
  await expect(tab.getByRole('main').getByLabel('Title', { exact: true })).toBeFocused()
  await expect(tab.getByRole('textbox', { name: 'Address' })).toHaveValue('/about')
})

test('the published perspective holds across React and plain pages', async ({ open, cms }) => {
  await cms.patch('settings', at('title', set('High Tide')))
  await cms.patch('letter', at('title', set('A draft letter')))
  await cms.patch('home', at('title', set('A draft home')))
  const { preview, perspective } = await open()
  const names = shown(preview.locator('.brand, h1'))
  await expect.poll(names).toEqual(['High Tide', 'A draft home'])

  await perspective('Published').click()
  await expect.poll(names).toEqual(['Low Tide', 'Stories from the edge of the land'])
  await preview.getByRole('link', { name: 'Letter' }).click()
  await expect.poll(names).toEqual(['Low Tide', 'A letter from the net loft'])
  await perspective('Draft').click()
  await expect.poll(names).toEqual(['High Tide', 'A draft letter'])
})

test('widths, full screen and the Edit switch', async ({ open }) => {
  const { preview, form, address, button } = await open()
  const width = () => preview.locator('body').evaluate(() => innerWidth)
  await button('Mobile width').click()
  await expect.poll(width).toBe(390)
  await button('Desktop width').click()
  await button('Full-screen preview').click()
  await expect.poll(width).toBe(1440)
  await expect(form).toBeHidden()

  await button('Edit').click()
  await expect(button('Edit')).toHaveAttribute('aria-pressed', 'false')
  await preview.getByRole('heading', { name: 'How to harvest the sea' }).click()
  await expect(address).toHaveValue('/stories/salt')
})

test('a copied link shows the draft elsewhere, until its reader exits', async ({
  page,
  context,
  browser,
  open,
  cms,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await cms.patch('about', at('title', set('A draft')))
  const { button } = await open('/about')
  await button('Copy link').click()
  await expect(button('Copied')).toBeVisible()

  const reader = await browser.newPage()
  await reader.goto(await page.evaluate(() => navigator.clipboard.readText()))
  await expect(reader.locator('h1')).toContainText('A draft')
  await reader.getByRole('button', { name: 'Exit' }).click()
  await expect(reader.locator('h1')).toHaveText('We go when the water does')
  await reader.close()
})

test('a narrow studio shows one pane at a time', async ({ page, open }) => {
  const { preview, field, button } = await open()
  await page.setViewportSize({ width: 390, height: 800 })
  await preview.locator('h1').click()
  await expect(field('Title')).toBeHidden()
  await button('Form').click()
  await field('Title').fill('On a phone')
  await button('Preview').click()
  await expect(preview.getByRole('heading', { name: 'On a phone' })).toBeVisible()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
})
