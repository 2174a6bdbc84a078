import {
  choosePerspective,
  editFirstWord,
  expect,
  expectStored,
  expectText,
  input,
  test,
} from './fixtures.js'

const inPage = (preview, read) => expect.poll(() => preview.locator('body').evaluate(read))
const expectEditable = (preview) =>
  inPage(preview, () => window.controller?.connection.can('mutations'))

test('connects, and follows focus, typing and navigation both ways', async ({
  page,
  present,
  preview,
}) => {
  await present('/')
  await test.step('a click opens the field, under the titles of the schema', async () => {
    await preview.locator('h1 span').click()
    await expect(input(page, 'title')).toBeFocused()
    await expect(preview.locator('[part=label]').first()).toContainText('Headline')
  })
  await test.step("the form's focus and typing show in the page", async () => {
    await input(page, 'summary').click()
    await inPage(preview, () => window.controller.focused?.node.path).toBe('summary')
    await page.keyboard.press('End')
    await page.keyboard.type(' sharp')
    await expectText(preview.locator('#summary'), 'Leaves at ten sharp')
  })
  await test.step("a click opens a field inside an array's item", async () => {
    await preview.locator('#cards span').nth(1).click()
    await expect(input(page, 'cards[_key=="galley"].heading')).toBeFocused()
    await page.keyboard.press('Escape')
  })
  await test.step("the Studio's address follows the page, and the page the address", async () => {
    const address = page.getByTestId('presentation-root').getByRole('textbox').first()
    await preview.getByRole('link', { name: 'About' }).click()
    await expect(address).toHaveValue(/\/about$/)
    await address.fill('/')
    await address.press('Enter')
    await expectText(preview.locator('h1'), 'Night ferry')
  })
})

test('enters draft mode on the page and in the perspective that the Studio asks for', async ({
  page,
  present,
  preview,
  site,
}) => {
  const firstPage = page.waitForResponse((response) =>
    response.url().startsWith(`${site.origin}/about`),
  )
  await present('/about', { perspective: 'published', reloads: true })
  expect(await (await firstPage).text()).toContain('About us')
  await expectText(preview.locator('h1'), 'About us')
  await choosePerspective(page, 'Drafts')
  await expectText(preview.locator('h1'), 'About the crew')
  await choosePerspective(page, 'Published')
  await expectText(preview.locator('h1'), 'About us')
  expect((await fetch(`${site.origin}/api/draft/enable?sanity-preview-secret=wrong`)).status).toBe(
    401,
  )
})

for (const reloads of [false, true]) {
  test(`a stored view follows releases and a reopened Studio, ${reloads ? 'reloading' : 'refreshing'}`, async ({
    page,
    present,
    preview,
  }) => {
    const heading = preview.locator('h1')
    await present('/about', { storesView: true, reloads })
    await expectText(heading, 'About the crew')
    await choosePerspective(page, 'Spring')
    await expectText(heading, 'About spring')
    await expectEditable(preview).toBe(false)
    await choosePerspective(page, 'Published')
    await expectText(heading, 'About us')

    await present('/about', { storesView: true, reloads })
    await expectText(heading, 'About the crew')
    await expectEditable(preview).toBe(true)
  })
}

test('a live query follows the form, the page and the perspective', async ({
  page,
  present,
  preview,
  api,
}) => {
  const heading = preview.locator('h1 span')
  await present('/live')
  await heading.click()
  await input(page, 'title').fill('Meet the crew')
  await expectText(heading, 'Meet the crew')
  await expectStored(api, 'drafts.about').toMatchObject({ title: 'Meet the crew' })
  await editFirstWord(preview, 'h1 span')
  await page.keyboard.type('Join\n')
  await expect(input(page, 'title')).toHaveValue('Join the crew')
  await choosePerspective(page, 'Spring')
  await expectText(heading, 'About spring')
  await choosePerspective(page, 'Published')
  await expectText(heading, 'About us')
})
