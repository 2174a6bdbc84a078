import { stegaClean } from '@inkpath/stega-encoder'
import { clickAt, expect, loadUi, mark, opened, paths, SCRIPT, test } from './fixtures.js'

const FAMILY = '👩\u200d👩\u200d👧'

/** Pastes into the page, to see what the clipboard really holds. */
async function clipboard(page) {
  await page.evaluate(() => {
    window.pasted = new Promise((resolve) => {
      document.onpaste = (event) => {
        event.preventDefault()
        resolve(['text/plain', 'text/html'].map((type) => event.clipboardData.getData(type)))
      }
    })
  })
  await page.locator('textarea').press('Control+v')
  return page.evaluate(() => window.pasted)
}

test.describe('copying', () => {
  const PAGE = `<main><h1>${mark(`Family ${FAMILY}`, 'title')}</h1><a href="/on" title="${mark('Tip', 'tip')}">${mark('Read on', 'link')}</a></main>
    <textarea>${mark('Typed', 'typed')}</textarea>`

  async function copyMain(page) {
    await page.locator('main').selectText()
    await page.keyboard.press('Control+c')
    return clipboard(page)
  }

  test('gives a clean clipboard, in plain text and HTML', async ({ page, site, show }) => {
    await show(PAGE)
    await loadUi(page)
    const [text, html] = await copyMain(page)
    expect(text.trim()).toBe(`Family ${FAMILY}\nRead on`)
    expect(html).toContain(
      `<h1>Family ${FAMILY}</h1><a href="${site.origin}/on" title="Tip">Read on</a>`,
    )

    await page.locator('textarea').selectText()
    await page.keyboard.press('Control+x')
    await expect(page.locator('textarea')).toHaveValue('')
    expect(await clipboard(page)).toEqual(['Typed', ''])

    await page.evaluate(
      (own) => {
        document.oncopy = (event) => (event.clipboardData.setData('text/plain', own), false)
      },
      mark('By the site', 'own'),
    )
    expect(await copyMain(page)).toEqual(['By the site', ''])
  })

  test('keeps the marks with cleanCopy: false', async ({ page, show }) => {
    await show(PAGE, { options: { cleanCopy: false } })
    await loadUi(page)
    const [text] = await copyMain(page)
    expect(text).toContain(mark('Read on', 'link'))
  })
})

test.describe('stripMarks', () => {
  test('gives the published layout, keeps click-to-edit, and puts the marks back', async ({
    page,
    show,
  }) => {
    const words = 'A heading of several words that has to be balanced over its lines'
    // Marks move a line break only at some widths, and which depends on the font.
    const widths = Array.from({ length: 40 }, (_, index) => 150 + 10 * index)
    const sample = (name, text) =>
      ['letter-spacing:3px', 'text-wrap:balance', 'text-wrap:pretty']
        .flatMap((style) => widths.map((width) => `${style};width:${width}px`))
        .map((style) => `<h2 style="${style}"><span class="${name}">${text}!</span></h2>`)
        .join('')
    const first = `<p id="marked">${mark('Spaced', 'text')}</p>`
    await show(first + sample('marked', mark(words, 'heading')) + sample('plain', words), {
      start: false,
    })
    const html = () => page.locator('#marked').innerHTML()
    const lines = (name) =>
      page
        .locator(`.${name}`)
        .evaluateAll((spans) =>
          spans.map((span) => [...span.getClientRects()].map(({ width }) => width)),
        )
    const start = () =>
      page.evaluate(
        () =>
          (window.controller = window.createVisualEditing({ stripMarks: true })).editables.length,
      )
    expect(await lines('marked')).not.toEqual(await lines('plain'))
    expect(await start()).toBe(121)
    expect(await html()).toBe('Spaced')
    expect(await lines('marked')).toEqual(await lines('plain'))

    await page.evaluate(() => window.controller.destroy())
    expect(await html()).toBe(mark('Spaced', 'text'))
    await start()
    await clickAt(page, '#marked')
    expect(await opened(page)).toEqual(['text'])
  })

  test('is safe under React re-rendering', async ({ page, show }) => {
    const script = `${SCRIPT}
      import { StrictMode } from 'react'
      import { flushSync } from 'react-dom'
      import { createRoot } from 'react-dom/client'
      const root = createRoot(document.querySelector('main'))
      window.render = async (title, items) => {
        flushSync(() => root.render(
          <StrictMode><h1>{title}</h1><p>{items[0]} and {items[1]}</p>{items.map((item) => <b key={item}>{item}</b>)}</StrictMode>,
        ))
        return { paths: paths(), text: document.querySelector('main').textContent }
      }`
    await show('<main></main>', { script, options: { stripMarks: true } })
    const [a, b, c] = ['a', 'b', 'c'].map((path) => mark(path.toUpperCase(), path))
    for (const [title, items, expected] of [
      [mark('One', 'title'), [a, b], 'title a b a b'],
      [mark('One', 'title'), [b, a], 'title b a b a'],
      [mark('Two', 'title'), [b, c], 'title b c b c'],
      [mark('Two', 'other'), [c, b], 'other c b c b'],
      ['Two', [c, 'B'], 'c c'],
    ]) {
      const result = await page.evaluate((given) => window.render(...given), [title, items])
      const text = stegaClean(`${title}${items.join(' and ')}${items.join('')}`)
      expect(result).toEqual({ paths: expected.split(' '), text })
    }
  })

  test('keeps the fields of an element that is taken out and put back', async ({ page, show }) => {
    await show(`<p id="kept">${mark('Kept', 'kept')}</p>`, { options: { stripMarks: true } })
    expect(await paths(page)).toEqual(['kept'])
    await page.evaluate(async () => {
      const { kept } = window
      kept.remove()
      await window.nextFrames()
      document.body.append(kept)
    })
    expect(await paths(page)).toEqual(['kept'])
    expect(await page.locator('#kept').innerHTML()).toBe('Kept')
  })
})

test.describe('the warning for leaked marks', () => {
  const head = `<meta name="description" content="${mark('About', 'meta')}">
    <script type="application/ld+json">${JSON.stringify({ name: mark('Name', 'jsonLd') })}</script>`
  const body = `<p class="${mark('wide', 'class')}" id="${mark('top', 'id')}" style="color:${mark('red', 'style')}">Text</p>
    <p class="${mark('wide', 'class')}">${mark('Fine', 'fine')}</p>
    <a href="#${mark('top', 'href')}">Link</a><video src="/v?${encodeURIComponent(mark('a', 'src'))}" preload="none"></video>`

  function warnings(page) {
    const texts = []
    page.on('console', (message) => message.text().includes('leaked') && texts.push(message.text()))
    return texts
  }

  test('names each field and the remedy, once', async ({ page, show }) => {
    const texts = warnings(page)
    const fields = () => texts.map((text) => /field "(\w+)"/.exec(text)[1])
    await show(body, { head })
    const atStart = ['meta', 'jsonLd', 'class', 'id', 'style', 'href', 'src']
    await expect.poll(fields).toEqual(atStart)
    await page.evaluate(
      ([again, title]) => {
        document.querySelector('a').className = again
        document.title = title
      },
      [mark('wide', 'class'), mark('Title', 'title')],
    )
    await expect.poll(fields).toEqual([...atStart, 'title'])
    expect(texts.at(-1)).toMatch(/"title" of document "post" leaked into <title>.*stegaClean/)
  })

  test('does not throw where there is no bundler, and so no process', async ({ page, show }) => {
    let restored = false
    await page.route('**/*.js', async (route) => {
      const response = await route.fetch()
      const code = await response.text()
      // The bundler has already put `true` in place of the test for development.
      const body = code.replace(/(function warnOfLeaks.*\n\s*if \()true/, '$1process.env.NODE_ENV')
      restored ||= body !== code
      await route.fulfill({ response, body })
    })
    await show(`<h1>${mark('Title', 'title')}</h1>`)
    await clickAt(page, 'h1')
    expect([restored, await opened(page)]).toEqual([true, ['title']])
    // The click has set further chunks loading.
    await page.unrouteAll({ behavior: 'ignoreErrors' })
  })

  test('is not in a production bundle', async ({ page, show }) => {
    const scripts = []
    page.on(
      'response',
      (response) => response.url().endsWith('.js') && scripts.push(response.text()),
    )
    await show(body, { head, mode: 'production' })
    await loadUi(page)
    const code = (await Promise.all(scripts)).join()
    expect(code).toContain('edit:open')
    expect(code).not.toContain('leaked into')
  })
})
