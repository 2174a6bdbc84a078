// One flow for Playwright's Chromium and Puppeteer's Firefox, whose pages have the same methods for it.
import { stegaClean } from '@inkpath/stega-encoder'
import { expect } from '@playwright/test'
import { renderArticle } from './article.js'
import { glyphsIn, largestMove, middleOf } from './glyphs.js'
import { serveStage } from './stage.js'

const paragraph = (_key, ...texts) => ({
  _key,
  _type: 'block',
  children: texts.map((text, index) => ({
    _key: `s${index}`,
    _type: 'span',
    text,
    marks: index === 1 ? ['strong'] : [],
  })),
})

const story = {
  title: 'Night ferry',
  label: 'Book now',
  // The sites collapse some of this white space, which must neither move a glyph nor be lost.
  body: [paragraph('a', 'The  deck is ', 'bitterly', ' cold.'), paragraph('b', ' Dawn\ncomes.')],
}

/** Types in a heading, a button and rich text, while the site renders in the middle of each word. */
export async function typeThroughRenders(page, kind, doubleClick) {
  const stage = await serveStage(kind, story)
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  await page.goto(stage.url)
  const frame = page.frames()[1]
  await frame.waitForFunction(
    () =>
      window.ready &&
      document.querySelector('inkpath-overlay')?.shadowRoot.querySelector('.e-notices'),
  )
  const { keyboard } = page
  const saved = (name) => () => page.evaluate((name) => window.saved[name], name)
  const html = async () =>
    stegaClean(await frame.evaluate(() => document.querySelector('main').innerHTML))

  async function press(...keys) {
    for (const key of keys) await keyboard.down(key)
    for (const key of keys.reverse()) await keyboard.up(key)
  }

  async function replaceWord(word, start, rest) {
    const before = await frame.evaluate(glyphsIn, 'main')
    const { x, y } = middleOf(before, word)
    await doubleClick(x, y)
    await expect.poll(() => frame.evaluate(() => `${getSelection()}`)).toBe(word)
    expect(largestMove(before, await frame.evaluate(glyphsIn, 'main'))).toBeLessThanOrEqual(1)
    await keyboard.type(start)
    await frame.evaluate(() => window.render())
    await keyboard.type(rest)
  }

  try {
    await replaceWord('Night', 'Mor', 'ning 👍🏽')
    await press('Backspace')
    await press('Backspace')
    await press('Enter')
    await expect.poll(saved('title')).toBe('Morning ferry')

    await replaceWord('now', 'yo', 'ur trip')
    await expect.poll(saved('label')).toBe('Book your trip')
    await press('Control', 'a')
    await press('Backspace')
    await keyboard.type('Sail with us')
    await press('Enter')
    await expect.poll(saved('label')).toBe('Sail with us')

    await replaceWord('bitterly', 've', 'ry')
    await press('End')
    await press('Enter')
    await keyboard.type('Wrap ')
    await press('Control', 'b')
    await keyboard.type('up')
    await press('Control', 'Enter')
    await expect
      .poll(async () => renderArticle(await saved('body')()))
      .toBe(
        '<p>The&nbsp; deck is <strong>very</strong> cold.</p><p>Wrap <strong>up</strong></p><p> Dawn<br/>comes.</p>',
      )
    expect((await saved('body')())[0].children[0].text).toBe('The  deck is ')
    await expect.poll(html).not.toMatch(/inkpath|contenteditable/)
    expect(await html()).toMatch(/>Morning ferry has \d likes<.*>Go Sail with us<.*<p>Wrap </)
    expect(errors).toEqual([])
  } finally {
    stage.close()
  }
}
