import { expect, test } from './playground-test.js'

const banner = async (cms) => (await cms.draft('home')).sections.at(-1)
const corner = { position: { x: 24, y: 24 } }

test('ten quick clicks append ten "!", and the count follows', async ({ open, cms }) => {
  const { preview, field } = await open('/about')
  const title = `We go when the water does${'!'.repeat(10)}`
  await preview.locator('h1').hover()
  await expect(preview.getByText('25 characters')).toBeVisible()
  await preview.getByRole('button', { name: 'Add “!”' }).click({ clickCount: 10 })

  await expect(preview.getByText('35 characters')).toBeVisible()
  await expect(preview.locator('h1')).toContainText(title)
  await expect(field('Title')).toHaveValue(title)
  await expect.poll(async () => (await cms.draft('about')).title).toBe(title)
})

test('the colour picker has the banner to itself', async ({ open, cms }) => {
  const { preview } = await open()
  await preview.locator('.banner').hover(corner)
  await preview.getByRole('button', { name: 'More actions' }).click()
  await preview.getByRole('menuitem', { name: 'Colour…' }).click()
  await preview.getByRole('button', { name: 'Rust' }).click()

  await expect(preview.locator('.banner')).toHaveCSS('background-color', 'rgb(166, 61, 40)')
  await expect(preview.getByRole('slider')).toBeHidden()
  await preview.getByRole('button', { name: 'Done' }).click()
  await expect(preview.getByRole('group', { name: 'Banner colour' })).toBeHidden()
  await expect.poll(async () => (await banner(cms)).colour).toBe('#a63d28')
})

test('a burst of slider steps is one save', async ({ open, cms }) => {
  const { preview } = await open()
  const { revision } = await cms.record('home')
  await preview.locator('.banner').hover(corner)
  // In one task, so that no pause can come between the steps on a slow machine.
  await preview.getByRole('slider', { name: 'Corner radius' }).evaluate((slider) => {
    for (let step = 0; step < 20; step++) {
      slider.valueAsNumber = 21 + step
      slider.dispatchEvent(new Event('input', { bubbles: true }))
    }
  })

  await expect(preview.locator('.banner')).toHaveCSS('border-radius', '40px')
  await expect.poll(async () => (await banner(cms)).radius).toBe(40)
  expect((await cms.record('home')).revision).toBe(revision + 1)
})

test('the banner follows the slider before anything is saved', async ({ page, open }) => {
  const { preview } = await open()
  await page.route('**/api/transactions', () => {})
  await preview.locator('.banner').hover(corner)
  await preview.getByRole('slider', { name: 'Corner radius' }).press('End')
  await expect(preview.locator('.banner')).toHaveCSS('border-radius', '64px')
})

test('the studio’s header turns a HUD on and off', async ({ open }) => {
  const { preview, button } = await open()
  const path = preview.getByText('home: intro')
  const hoverIntro = async () => {
    await preview.getByText('A quarterly about coasts').hover()
    await expect(preview.getByText('63 characters')).toBeVisible()
  }
  await button('Show paths').click()
  await hoverIntro()
  await expect(path).toBeVisible()
  await button('Show paths').click()
  await hoverIntro()
  await expect(path).toBeHidden()
})

test('the resolver gives numbers a stepper', async ({ open, cms }) => {
  const { preview } = await open('/about')
  const boots = preview.locator('dd').last()
  await boots.hover()
  await preview.getByRole('button', { name: 'Increase' }).click({ clickCount: 3 })
  await preview.getByRole('button', { name: 'Decrease' }).click()
  await expect(boots).toHaveText('9')
  await expect.poll(async () => (await cms.draft('about')).sections[0].items[2].value).toBe(9)
})
