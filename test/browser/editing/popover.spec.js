import { stegaEncode } from '@inkpath/stega-encoder'
import { expect, info, test } from './workbench.js'

const story = ({ ferry }, { ferry: plain }) => `
  <h1>${ferry.title}</h1>
  <p id="summary">${ferry.summary}</p>
  <p id="note">${ferry.note.replace(/\*\*(.*)\*\*/, '<b>$1</b>')}</p>
  <p><span id="span">${ferry.body[0].children[0].text}</span><b>${ferry.body[0].children[1].text}</b></p>
  <p id="code">${ferry.code}</p>
  <p><span id="minutes" ${info('minutes')}>${plain.minutes}</span> min</p>
  <p id="featured" ${info('featured')}>${plain.featured ? 'Featured' : 'Ordinary'}</p>
  <p id="season" ${info('season')}>${plain.season.toUpperCase()}</p>
  <p id="cards" ${info('cards')}>Six cards</p>`

const saved = (cms, name) => expect.poll(() => cms.documents.ferry[name])

test('Enter saves, and undo and redo follow', async ({ open, page, cms }) => {
  const { edit, popover, texts } = await open(story)
  const input = await edit('h1')
  await expect(input).toHaveValue('Night ferry')
  await expect(input).toHaveAccessibleName('Title')
  await page.keyboard.type('Day <boat>')
  expect(await texts('h1')).toEqual(['Day <boat>'])
  await page.keyboard.press('Enter')
  await expect(popover).toBeHidden()
  await saved(cms, 'title').toBe('Day <boat>')

  await page.keyboard.press('Control+z')
  await saved(cms, 'title').toBe('Night ferry')
  await page.keyboard.press('Control+Shift+z')
  await saved(cms, 'title').toBe('Day <boat>')
})

test('Escape takes back what was already saved', async ({ open, page, cms }) => {
  const { edit, popover, texts, settle } = await open(story)
  await (await edit('h1')).fill('Day boat')
  await saved(cms, 'title').toBe('Day boat')
  await page.keyboard.type('s')
  await page.keyboard.press('Escape')
  await expect(popover).toBeHidden()
  expect(await texts('h1')).toEqual(['Night ferry'])
  await settle()
  expect(cms.documents.ferry.title).toBe('Night ferry')
})

test('edits multi-line text, Markdown source and a span', async ({ open, page, cms }) => {
  const { edit, texts } = await open(story)
  await expect(await edit('#summary')).toHaveValue('Out at dusk.\nBack at dawn.')
  await page.keyboard.press('Shift+Enter')
  await page.keyboard.type('Daily.')
  await page.keyboard.press('Enter')
  await saved(cms, 'summary').toBe('Out at dusk.\nBack at dawn.\nDaily.')

  await expect(await edit('#note')).toHaveValue('A **calm** crossing')
  await page.keyboard.press('Escape')

  const span = await edit('#span')
  await expect(span).toHaveValue('The deck is ')
  await span.fill(`${stegaEncode('Pasted', { href: '/' })} and `)
  expect(await texts('#span')).toEqual(['Pasted and '])
  await page.keyboard.press('Enter')
  await expect.poll(() => cms.documents.ferry.body[0].children[0].text).toBe('Pasted and ')
})

test('edits a number, a boolean and a choice', async ({ open, page, cms }) => {
  const { edit, popover, preview, texts } = await open(story)
  const number = await edit('#minutes')
  await number.fill('1,5')
  await page.keyboard.press('Enter')
  await page.mouse.click(700, 600)
  await expect(popover.getByRole('alert')).toHaveText('Enter a number, such as 12 or 3.5.')
  await expect(number).toHaveValue('1,5')
  const flush = () => page.evaluate(() => window.connection.flush().catch(({ message }) => message))
  expect(await flush()).toBe('An edit was not saved. Enter a number, such as 12 or 3.5.')
  await number.fill('1.5')
  expect(await texts('#minutes')).toEqual(['1.5'])
  expect(await flush()).toBeUndefined()
  await page.keyboard.press('Enter')
  await saved(cms, 'minutes').toBe(1.5)

  await (await edit('#featured')).check()
  await popover.getByRole('button', { name: 'Save' }).click()
  await expect(preview.locator('#featured')).toHaveText('Featured')

  await (await edit('#season')).selectOption('Spring')
  await page.keyboard.press('Enter')
  await expect(preview.locator('#season')).toHaveText('SPRING')

  await (await edit('#minutes')).fill('ten')
  await page.keyboard.press('Escape')
  await (await edit('#minutes')).fill('2,5')
  await preview.locator('#minutes').evaluate((element) => element.remove())
  await expect(preview.locator('[part=notice] [role=alert]')).toHaveText([
    /^Not saved: Minutes.*“2,5”.*Enter a number/,
  ])
  expect(cms.documents.ferry.minutes).toBe(1.5)
})

test('without a schema, the value decides the input', async ({ open, page }) => {
  const { edit } = await open(story, { studio: { schema: undefined } })
  const expected = { h1: 'text', '#summary': 'textarea', '#featured': 'checkbox' }
  for (const [selector, type] of Object.entries(expected)) {
    await expect(await edit(selector)).toHaveJSProperty('type', type)
    await page.keyboard.press('Escape')
  }
  await expect(await edit('#minutes')).toHaveAttribute('inputmode', 'decimal')
})

test('Enter and Escape belong to an IME while it composes', async ({ open, page, cms }) => {
  const { edit, popover, texts } = await open(story)
  const input = await edit('h1')
  const ime = await page.context().newCDPSession(page)
  await ime.send('Input.imeSetComposition', { text: 'ふね', selectionStart: 2, selectionEnd: 2 })
  await expect.poll(() => texts('h1')).toEqual(['ふね'])
  for (const key of ['Enter', 'Escape']) {
    await ime.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key,
      windowsVirtualKeyCode: 229,
    })
  }
  await ime.send('Input.insertText', { text: '船' })
  await expect(input).toHaveValue('船')
  await page.keyboard.press('Enter')
  await expect(popover).toBeHidden()
  await saved(cms, 'title').toBe('船')
})

test('outlasts a render that replaces its element, and saves on a click outside', async ({
  open,
  page,
  cms,
}) => {
  const { edit, popover, frame } = await open(story)
  await edit('h1')
  await page.keyboard.type('Day')
  await frame.evaluate(() => {
    const title = document.querySelector('h1')
    title.replaceWith(title.cloneNode(true))
    return new Promise((resolve) => setTimeout(resolve, 600))
  })
  await page.keyboard.type(' boat')
  await page.mouse.click(700, 600)
  await expect(popover).toBeHidden()
  await saved(cms, 'title').toBe('Day boat')
})

const leavings = {
  'its field leaves the page': ({ frame }) =>
    frame.evaluate(() => document.querySelector('h1').remove()),
  'its element shows another document': ({ frame }) =>
    frame.evaluate(
      (text) => {
        history.pushState(null, '', '/other')
        document.querySelector('h1').firstChild.data = text
      },
      stegaEncode('Other', { origin: 'test', data: { id: 'other', path: 'title' } }),
    ),
  'another page shows the same field': ({ frame }) =>
    frame.evaluate(() => {
      history.pushState(null, '', '/listing')
      const main = document.querySelector('main')
      main.replaceWith(main.cloneNode(true))
    }),
  'the studio switches to Published': ({ page }) =>
    page.evaluate(() => window.connection.setPerspective('published')),
}
for (const [name, leave] of Object.entries(leavings)) {
  test(`saves and ends when ${name}`, async ({ open, page, cms }) => {
    const { edit, popover, frame } = await open(story)
    await (await edit('h1')).fill('Day')
    await leave({ frame, page })
    await expect(popover).toBeHidden()
    await saved(cms, 'title').toBe('Day')
  })
}

test('holds refreshes, unless the editor goes on to the studio', async ({ open, page }) => {
  const bench = await open(story)
  const update = () => page.evaluate(() => window.connection.update())
  const input = await bench.edit('h1')
  await update()
  await bench.settle()
  expect(bench.renders).toBe(1)
  await page.keyboard.press('Escape')
  await expect.poll(bench.refreshes).toBe(1)

  await (await bench.edit('h1')).fill('Day')
  // A real mouse says that it leaves a frame in another process. Playwright's does not.
  await input.dispatchEvent('pointerout')
  await page.getByLabel('Form').click()
  await bench.settle()
  await bench.type('title', 'Day boat')
  await update()
  await expect.poll(bench.refreshes).toBe(2)
  await expect(input).toHaveValue('Day boat')
})

test('works in a modal dialog, and keeps its keys from the site', async ({ open, page, cms }) => {
  const { edit, frame, preview } = await open(
    ({ ferry }) => `<dialog id="own"><h2>${ferry.title}</h2><button>Close</button></dialog>`,
  )
  await frame.evaluate(() => {
    document.querySelector('dialog').showModal()
    window.heard = []
    for (const capture of [true, false]) {
      document.addEventListener('keydown', ({ key }) => window.heard.push(key), { capture })
    }
  })
  await edit('h2')
  await page.keyboard.type('/k')
  await page.keyboard.press('Enter')
  await saved(cms, 'title').toBe('/k')
  await edit('h2')
  await page.keyboard.press('Escape')
  await expect(preview.locator('#own')).toBeVisible()
  expect(await frame.evaluate(() => window.heard)).toEqual([])
  await page.keyboard.press('k')
  expect(await frame.evaluate(() => window.heard)).toEqual(['k', 'k'])
})

test('outlasts a swapped <body>, and saves when its dialog closes', async ({ open, page, cms }) => {
  const { edit, frame, popover } = await open(
    ({ ferry }) => `<h1>${ferry.title}</h1><dialog><p>${ferry.summary}</p></dialog>`,
  )
  const input = await edit('h1')
  await page.keyboard.type('Day')
  await frame.evaluate(() => {
    const body = document.createElement('body')
    body.append(document.querySelector('main').cloneNode(true))
    document.body.replaceWith(body)
  })
  await expect(input).toBeFocused()
  await page.keyboard.type(' boat')
  await page.keyboard.press('Enter')
  await saved(cms, 'title').toBe('Day boat')

  await frame.evaluate(() => document.querySelector('dialog').showModal())
  await (await edit('dialog p')).fill('Daily.\nReally.')
  await frame.evaluate(() => document.querySelector('dialog').close())
  // A click can fall between the site's dialog closing and the popover moving out of it.
  await expect(async () => {
    await page.mouse.click(700, 600)
    await expect(popover).toBeHidden({ timeout: 1000 })
  }).toPass()
  await saved(cms, 'summary').toBe('Daily.\nReally.')
  await expect(await edit('h1')).toHaveValue('Day boat')
})

test('says why a field cannot be edited', async ({ open, page }) => {
  const { edit, popover } = await open(story, { overlay: { words: { close: 'Schließen' } } })
  async function expectReason(selector, reason) {
    await expect(await edit(selector)).toHaveCount(0)
    await expect(popover).toContainText(reason)
    await popover.getByRole('button', { name: 'Schließen' }).click()
  }
  await expectReason('#code', 'This field is read-only.')
  await expectReason('#cards', 'This can only be edited in the studio.')
  await page.evaluate(() => window.connection.setPerspective('published'))
  await expectReason('h1', 'Switch to drafts to edit.')
})

test('says so when the studio takes no edits', async ({ open }) => {
  const { edit, popover } = await open(story, { studio: { documents: false } })
  await edit('h1')
  await expect(popover).toContainText('This can only be edited in the studio.')
})

for (const handles of [true, false]) {
  test(`asks the studio first, which ${handles ? 'takes' : 'declines'} it`, async ({
    open,
    page,
  }) => {
    const { preview, popover, settle } = await open(story, { studio: { handles } })
    await preview.locator('h1').dblclick()
    const rect = await preview.locator('h1').evaluate((h1) => {
      const { x, y, width, height } = h1.getBoundingClientRect()
      return { x, y, width, height }
    })
    await expect
      .poll(() => page.evaluate(() => window.edits))
      .toMatchObject([{ node: { id: 'ferry', path: 'title' }, rect }])
    await settle()
    await expect(popover).toHaveCount(handles ? 0 : 1)
  })
}

test('works under a strict CSP, and leaves nothing behind', async ({ open, page, cms }) => {
  const policy = "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'"
  const bench = await open(story, { swap: false, headers: { 'content-security-policy': policy } })
  await (await bench.edit('h1')).fill('Day boat')
  await expect(bench.popover).toHaveCSS('position', 'fixed')
  await expect(bench.popover).toHaveCSS('width', '360px')
  await bench.frame.evaluate(() => window.controller.destroy())
  await expect(bench.preview.locator('inkpath-overlay')).toHaveCount(0)
  await bench.frame.evaluate(() => {
    addEventListener('keydown', ({ key }) => (window.heard = key))
  })
  await bench.preview.locator('h1').click()
  await page.keyboard.press('k')
  expect(await bench.frame.evaluate(() => window.heard)).toBe('k')
  await saved(cms, 'title').toBe('Day boat')
})
