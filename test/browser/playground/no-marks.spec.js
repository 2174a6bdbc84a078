import { expect, test } from './playground-test.js'

test('the magazine is edited in place without marks', async ({ page, open, cms }) => {
  const { preview } = await open('/about')
  await preview.getByRole('link', { name: 'Serve without marks' }).click()
  await preview.getByRole('link', { name: 'Serve with marks' }).waitFor()
  const frame = page.frames()[1]
  const title = preview.getByRole('heading', { level: 1 }).first()
  const before = await title.textContent()
  await expect(async () => {
    await title.dblclick()
    await preview.locator('[contenteditable]:focus').waitFor({ timeout: 1500 })
  }).toPass()
  await page.keyboard.press('End')
  await page.keyboard.type(' all')
  await page.keyboard.press('Enter')
  const { id } = await frame.evaluate(() => ({
    id: JSON.parse(document.querySelector('#app').dataset.page).view.page._id,
  }))
  await expect.poll(async () => (await cms.draft(id)).title).toBe(`${before} all`)
  await expect(title).toHaveText(`${before} all`)
  expect(await preview.locator('#app').textContent()).not.toMatch(/\u200b/)
})

test('a static page is edited in place with no studio', async ({ page, playground }) => {
  await page.goto(`${playground.siteUrl}/noticeboard`)
  const heading = page.getByRole('heading', { level: 2 }).first()
  await expect(async () => {
    await heading.dblclick()
    await page.locator('[contenteditable]:focus').waitFor({ timeout: 1500 })
  }).toPass()
  await page.keyboard.press('End')
  await page.keyboard.type(', cheap')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('group', { name: 'Editing' })).toContainText('Saved')
  await page.reload()
  await expect(heading).toHaveText('Dinghy for sale, cheap')
})
