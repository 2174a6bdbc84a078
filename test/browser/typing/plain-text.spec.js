import { expect, info, largestMove, test } from './typing-test.js'

const story = ({ ferry }, { ferry: plain }) => `
  <h1>${ferry.title}</h1>
  <p id="summary" style="white-space: pre-line">${ferry.summary}</p>
  <p id="note">${ferry.note.replace(/\*\*(.*)\*\*/, '<b>$1</b>')}</p>
  <p id="minutes" ${info('minutes')}>${plain.minutes}</p>
  <p id="code">${ferry.code}</p>`

test('replaces the double-clicked word, and leaves the DOM as the site would have it', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, selected, html, settle, box } = await start(story)
  const before = await html()
  await editWord('Night')
  expect(await selected()).toBe('Night')
  await page.keyboard.type('Day  ')
  await page.keyboard.press('Backspace')
  await page.keyboard.press('Backspace')
  await page.keyboard.press('Shift+Enter')
  await expect(box).toBeHidden()
  await settle()
  expect(cms.documents.ferry.title).toBe('Day ferry')
  expect(await html()).toBe(before.replace('Night', 'Day'))
})

test('F2 goes to the end, Escape takes back what was saved, and a click outside ends it', async ({
  start,
  page,
  cms,
}) => {
  const { preview, box, texts, editWord } = await start(story)
  await preview.locator('h1').click()
  await page.keyboard.press('F2')
  await preview.locator('.o-label :focus').waitFor()
  await page.keyboard.press('F2')
  await expect(box).toBeFocused()
  await page.keyboard.type(' home')
  await expect.poll(() => cms.documents.ferry.title).toBe('Night ferry home')
  await page.keyboard.press('Escape')
  await expect.poll(() => cms.documents.ferry.title).toBe('Night ferry')
  expect(await texts('h1')).toEqual(['Night ferry'])
  await expect(preview.locator('.o-label :focus')).toBeVisible()

  await editWord('ferry')
  await page.keyboard.type('boat')
  await page.mouse.click(700, 600)
  await expect(box).toBeHidden()
  await expect.poll(() => cms.documents.ferry.title).toBe('Night boat')
  await page.keyboard.press('ControlOrMeta+z')
  await expect.poll(() => cms.documents.ferry.title).toBe('Night ferry')
})

test('breaks lines, pastes as text, undoes, composes, and deletes whole characters', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, paste, frame } = await start(story)
  const summary = () => frame.evaluate(() => window.store.getDocument('ferry').get('summary'))
  await editWord('dawn')
  await page.keyboard.press('End')
  await page.keyboard.press('Shift+Enter')
  await page.keyboard.type('Ok')
  expect(await summary()).toBe('Out at dusk.\nBack at dawn.\nOk')
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.press('Delete')
  await page.keyboard.press('ControlOrMeta+b')
  await paste({ 'text/plain': 'a\r\n<b>', 'text/html': '<img src=x onerror=alert(1)>' })
  expect(await summary()).toBe('a\n<b>')
  await page.keyboard.press('ControlOrMeta+z')
  expect(await summary()).toBe('')

  await page.keyboard.insertText('x👨‍👩‍👧e\u0301')
  await page.keyboard.press('Backspace')
  expect(await summary()).toBe('x👨‍👩‍👧')
  await page.keyboard.press('Backspace')
  const input = await page.context().newCDPSession(page)
  await input.send('Input.imeSetComposition', { text: 'にほ', selectionStart: 2, selectionEnd: 2 })
  await input.send('Input.insertText', { text: '日本' })
  await page.keyboard.press('Enter')
  await expect.poll(() => cms.documents.ferry.summary).toBe('x日本')
})

const layouts = {
  'a link': (title) => `<p>See <a href="/away">${title}</a> today</p>`,
  'a heading in a link': (title) => `<a href="/away"><h2>${title}</h2><p>More</p></a>`,
  'a button': (title) =>
    `<form action="/away"><button style="padding: 12px">Book ${title} now</button></form>`,
  'a closed summary': (title) => `<details><summary>${title}</summary><p>More</p></details>`,
  'a flex row': (title) =>
    `<p style="display: flex; gap: 30px; justify-content: center"><i>New</i>Our ${title} sails</p>`,
  'a list styled by position': (title) => `
    <style>li:first-child { font-size: 30px } li:nth-child(2) { padding-left: 90px } li + li { margin-top: 20px }</style>
    <ul><li>${title}</li><li>Second</li><li>Third</li></ul>`,
  'right-to-left text': (title) => `<p dir="rtl">\n  مرحبا ${title} بكم\n</p>`,
  'an element with an attribute': () => `<p ${info('title')}>Our Night ferry</p>`,
}

for (const [name, render] of Object.entries(layouts)) {
  test(`types in ${name}, where no glyph moves and fixed text stays`, async ({
    start,
    page,
    cms,
  }) => {
    const { editWord, glyphs, frame, box, html } = await start(({ ferry }) => render(ferry.title))
    const [before, markup, url] = [await glyphs(), await html(), frame.url()]
    await editWord('Night')
    expect(largestMove(before, await glyphs())).toBeLessThanOrEqual(1)
    await box.click()
    await page.keyboard.press('ControlOrMeta+a')
    for (let count = 0; count < 3; count++) await page.keyboard.press('Backspace')
    await page.keyboard.type('A day boat')
    await page.keyboard.press('Enter')
    await expect.poll(() => cms.documents.ferry.title).toBe('A day boat')
    if (!name.includes('attribute'))
      expect(await html()).toBe(markup.replace('Night ferry', 'A day boat'))
    expect(frame.url()).toBe(url)
  })
}

test('keeps caret and text when the page is rendered anew, or a colleague types', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, frame, type, box } = await start(story)
  await editWord('Night')
  await page.keyboard.type('Mor')
  await frame.evaluate(() => {
    const main = document.querySelector('main')
    return fetch('/').then(async (response) => {
      main.innerHTML = new DOMParser()
        .parseFromString(await response.text(), 'text/html')
        .querySelector('main').innerHTML
    })
  })
  await page.keyboard.type('n')
  await expect.poll(() => cms.documents.ferry.title).toBe('Morn ferry')
  await type('title', 'The Morn ferry', { commit: true })
  await expect(box).toHaveText('The Morn ferry')
  await page.keyboard.type('ing')
  await page.keyboard.press('Enter')
  await expect.poll(() => cms.documents.ferry.title).toBe('The Morning ferry')
})

test('goes from one field to another in the same element', async ({ start, page, cms }) => {
  cms.documents.ferry.place = 'Old Town'
  const { editWord } = await start(({ ferry }) => `<p>${ferry.title}, from ${ferry.place}.</p>`)
  await editWord('Night')
  await page.keyboard.type('Day')
  await editWord('Town')
  await page.keyboard.type('Port\n')
  await expect
    .poll(() => cms.documents.ferry)
    .toMatchObject({ title: 'Day ferry', place: 'Old Port' })
})

test('leaves numbers, Markdown and read-only fields to the popover', async ({ start, page }) => {
  const { editWord, popover, preview } = await start(story)
  for (const word of ['12', 'crossing', 'NF']) {
    await editWord(word, { wait: false })
    await expect(popover).toBeVisible()
    await expect(preview.locator('inkpath-text')).toHaveCount(0)
    await page.keyboard.press('Escape')
  }
})
