import { startServer } from '../../harness/server.js'
import { article, renderArticle } from './article.js'
import { expect, test } from './typing-test.js'

const story = ({ ferry }) => `<h1><span>${ferry.title}</span></h1>`

/** Focuses the form as a late answer to the click would, and lets the page react. */
async function answerClick(page) {
  await page.getByLabel('Form').evaluate((input) => input.focus())
  await page.frames()[1].evaluate(() => new Promise((done) => setTimeout(done, 200)))
}

async function begin({ start, page }, options) {
  const { box, editWord } = await start(story, options)
  const form = page.getByLabel('Form')
  return {
    form,
    async edit() {
      await editWord('Night', { wait: false })
      await expect(box).toBeFocused()
      await page.keyboard.press('End')
    },
  }
}

for (const editor of ['in-place', 'popover']) {
  test(`${editor}: a form that answers the first click late gets none of the text`, async ({
    start,
    page,
    cms,
  }) => {
    const { form, edit } = await begin({ start, page }, { overlay: { editor } })
    await edit()
    await page.keyboard.type(' ho')
    await answerClick(page)
    await page.keyboard.type('me')
    await expect.poll(() => cms.documents.ferry.title).toBe('Night ferry home')

    // The click has had its answer, so this is the editor's doing.
    await form.click()
    await page.keyboard.type('mine', { delay: 30 })
    await expect(form).toHaveValue('mine')
  })
}

// Playwright's mouse never leaves a frame in another process, so this studio is on the page's site.
test('with the pointer outside, the form gets the keyboard unless the editor types on', async ({
  start,
  page,
  cms,
}) => {
  const server = await startServer('127.0.0.1')
  const options = { server, overlay: { allowedOrigins: server.origin } }
  const { form, edit } = await begin({ start, page }, options)
  await edit()
  await page.mouse.move(400, 10)
  await page.keyboard.type(' ho')
  await answerClick(page)
  await page.keyboard.type('me\n')
  await expect.poll(() => cms.documents.ferry.title).toBe('Night ferry home')

  await edit()
  await page.keyboard.type('!')
  await form.click()
  await page.keyboard.type('mine', { delay: 30 })
  await expect(form).toHaveValue('mine')
  server.close()
})

test('rich text keeps its keyboard too, and opens though a render replaced it meanwhile', async ({
  start,
  page,
  cms,
}) => {
  cms.documents.ferry.body = article()
  const { editWord, frame, selected } = await start(
    ({ ferry }) => `<div>${renderArticle(ferry.body)}</div>`,
  )
  await page.route(/edit-rich-text/, async (route) => {
    await frame.evaluate(() => window.controller.connection.refresh())
    await route.continue()
  })
  await editWord('phone')
  await answerClick(page)
  expect(await selected()).toBe('phone')
  await page.keyboard.type('telegraph')
  await expect.poll(() => JSON.stringify(cms.documents.ferry.body)).toContain('telegraph')
})
