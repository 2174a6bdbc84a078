import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import typography from '@tailwindcss/typography'
import { compile } from 'tailwindcss'
import { runAxe } from '../../harness/axe.js'
import { serverOn } from '../../harness/test.js'
import { schema } from '../editing/content.js'
import { createGate } from '../editing/workbench.js'
import { article, renderArticle } from './article.js'
import { expect, largestMove, test } from './typing-test.js'

const story = ({ ferry }) =>
  `<style>p { margin: 12px 0 } main ul { all: revert } main li { all: revert }</style>
   <article><h1>${ferry.title}</h1>${renderArticle(ferry.body)}<footer>The end</footer></article>`

test.beforeEach(({ cms }) => void (cms.documents.ferry.body = article()))

const byKey = (blocks, key) => blocks.find(({ _key }) => _key === key)
/** With `SCREENSHOTS`, a folder, this keeps a light and a dark picture. */
async function keepPictures(page, name) {
  for (const colorScheme of process.env.SCREENSHOTS ? ['dark', 'light'] : []) {
    await page.emulateMedia({ colorScheme })
    const path = `${process.env.SCREENSHOTS}/${name}-${colorScheme}.png`
    await page.locator('iframe').screenshot({ path, caret: 'initial' })
  }
}
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key)
}

test('loads on the first edit, moves no glyph, and writes nothing for opening and leaving', async ({
  start,
  page,
  cms,
}) => {
  const scripts = []
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()))
  const hasProseMirror = async () =>
    (await Promise.all(scripts)).some((text) => text.includes('ProseMirror-'))
  const { editWord, glyphs, selected, html, settle, box } = await start(story)
  const [before, markup, { body }] = [await glyphs(), await html(), cms.documents.ferry]
  await editWord('Night')
  await page.keyboard.press('Enter')
  expect(await hasProseMirror()).toBe(false)

  await editWord('phone')
  expect(await hasProseMirror()).toBe(true)
  expect(await selected()).toBe('phone')
  expect(largestMove(before, await glyphs())).toBeLessThanOrEqual(1)
  await page.mouse.click(790, 100)
  await expect(box).toBeHidden()
  await settle()
  expect(cms.documents.ferry.body).toBe(body)
  expect(await html()).toBe(markup)
})

test('types, formats, links, splits and joins, and keeps all that it does not know', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, preview, box, settle, html } = await start(story)
  await editWord('costs', { wait: false })
  await page.keyboard.type('is')
  await expect(box).toContainText('Tea is £3')
  await press(page, 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'ControlOrMeta+b', 'ControlOrMeta+k')
  await page.keyboard.type('javascript:alert(1)\n')
  await expect(preview.getByRole('alert').getByText('Enter a web address')).toBeVisible()
  await preview.getByLabel('Link address').fill('example.com')
  await press(page, 'Enter', 'End', 'Enter')
  await page.keyboard.type('## Later\n- One\nTwo')
  await press(page, 'Tab', 'Enter', 'Enter', 'Enter')
  await page.keyboard.type('Joined')
  await press(page, 'ArrowLeft', 'Enter', 'Backspace')
  await preview.getByLabel('Block style').selectOption('Quote')
  await preview.getByRole('button', { name: 'Done' }).click()
  await settle()

  const { body } = cms.documents.ferry
  expect(renderArticle(body.slice(2, -6))).toBe(
    '<p>Tea <a href="https://example.com"><strong>is</strong></a> <kbd>£3</kbd> on the <abbr title="Footnote"><em>upper</em></abbr> deck.</p>' +
      '<h2>Later</h2><ul><li>One<ul><li>Two</li></ul></li></ul><blockquote>Joined</blockquote>',
  )
  expect([...body.slice(0, 2), ...body.slice(-6)]).toEqual(
    article().filter(({ _key }) => _key !== 'deck'),
  )
  expect(byKey(body, 'deck').children).toEqual(
    expect.arrayContaining(byKey(article(), 'deck').children.slice(1)),
  )
  await expect.poll(html).not.toContain('inkpath')
  expect(await html()).toContain('<h2>Later</h2>')
})

test('keeps typing that a slow CMS refuses, and a link that is left for Done', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, preview, box, frame } = await start(story)
  await editWord('Dawn')
  Object.assign(cms, { gate: createGate(), refused: 'Not now.' })
  await page.keyboard.insertText('Dusk')
  const saved = () => frame.evaluate(() => JSON.stringify(window.store.savedValue({ id: 'ferry' })))
  // The studio shows the edit to the page before the CMS has answered.
  await expect.poll(saved).toContain('Dusk')
  cms.gate.open()
  await expect(preview.getByText(/Not saved: body/i).first()).toBeVisible()
  await expect(box).toContainText('Dusk comes')
  cms.refused = undefined
  await press(page, ...Array(4).fill('Shift+ArrowLeft'), 'ControlOrMeta+k')
  await page.keyboard.type('example.com')
  await preview.getByRole('button', { name: 'Done' }).click()
  await expect
    .poll(() => renderArticle(cms.documents.ferry.body.slice(8)))
    .toBe('<p><a href="https://example.com">Dusk</a> comes with gulls.</p>')
})

test('keeps a link that is left by a click, but not by Escape', async ({ start, page, cms }) => {
  const { editWord, box } = await start(story)
  const leave = {
    Dawn: () => box.locator('h2').click(),
    comes: () => page.keyboard.press('Escape'),
    gulls: () => page.mouse.click(790, 100),
  }
  for (const [word, away] of Object.entries(leave)) {
    await editWord(word)
    await page.keyboard.press('ControlOrMeta+k')
    await page.keyboard.type(`/${word}`)
    await away()
  }
  await expect
    .poll(() => renderArticle(cms.documents.ferry.body.slice(8)))
    .toBe('<p><a href="/Dawn">Dawn</a> comes with <a href="/gulls">gulls</a>.</p>')
})

test('a remount leaves no unfinished letters, in plain or rich text', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, frame, settle } = await start(story)
  const input = await page.context().newCDPSession(page)
  const compose = (text) =>
    input.send('Input.imeSetComposition', { text, selectionStart: 2, selectionEnd: 2 })
  for (const [word, goesOn] of [
    ['Night', false],
    ['ferry', true],
    ['Dawn', false],
    ['gulls', true],
  ]) {
    await editWord(word)
    const html = await frame.evaluate(async () => (await fetch('/')).text())
    await compose('ni')
    await frame.evaluate((html) => {
      const fresh = new DOMParser().parseFromString(html, 'text/html')
      document.querySelector('main').replaceChildren(...fresh.querySelector('main').childNodes)
    }, html)
    if (goesOn) await compose('にほ')
    await input.send('Input.insertText', { text: '日本' })
    await page.keyboard.type('!')
    await page.keyboard.press('ControlOrMeta+Enter')
    await settle()
    await expect(frame.locator('[data-inkpath-stand-in]')).toHaveCount(0)
  }
  const { title, body } = cms.documents.ferry
  expect([title, renderArticle(body.slice(8))]).toEqual([
    '日本! 日本!',
    '<p>日本! comes with 日本!.</p>',
  ])
})

test('keeps the keys that are pressed while it loads', async ({ start, page, cms }) => {
  const { editWord } = await start(story)
  const typed = createGate()
  await page.route('**/*.js', (route) => typed.then(() => route.fallback()))
  const loading = page.waitForRequest(/edit-rich-text/)
  await editWord('Dawn', { wait: false })
  await loading
  await page.keyboard.type('Dusty')
  await press(page, 'Backspace', 'Backspace', 'k', 'End', 'Enter')
  await page.keyboard.type('Net')
  await press(page, 'ArrowLeft', 'x', 'ControlOrMeta+Enter')
  typed.open()
  await expect
    .poll(() => renderArticle(cms.documents.ferry.body.slice(8)))
    .toBe('<p>Dusk comes with gulls.</p><p>Next</p>')
})

test('shows the edit until the page has it, can be entered again meanwhile, and Escape takes it back', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, preview, settle, html } = await start(story)
  const markup = await html()
  await editWord('nine')
  await press(page, 'ControlOrMeta+Shift+End', 'Delete')
  await expect.poll(() => cms.documents.ferry.body.length).toBe(1)
  await page.keyboard.press('Escape')
  await settle()
  expect(cms.documents.ferry.body).toEqual(article())
  await expect.poll(html).toBe(markup)

  cms.failed = 'Offline'
  await editWord('middle')
  await press(page, 'Enter', 'ControlOrMeta+Enter')
  await expect(preview.locator('h2:visible')).toHaveText(['The', 'watch'])
  await editWord('blanket', { wait: false })
  await page.keyboard.type('coat')
  await expect(preview.locator('[data-inkpath-stand-in]')).not.toContainText('coat')
  await editWord('watch')
  await page.keyboard.type('hour')
  await expect(preview.locator('h2:visible')).toHaveText(['The', 'hour'])
})

test('reduces pasted HTML to what the schema allows, and pastes its own objects whole', async ({
  start,
  page,
  cms,
}) => {
  const body = {
    type: 'objectField',
    name: 'body',
    richText: ['bold', 'h2', 'link'],
    value: { type: 'unknown' },
  }
  const studio = { schema: [{ ...schema[0], fields: { ...schema[0].fields, body } }] }
  const { editWord, paste, preview, frame, settle } = await start(story, { studio })
  await editWord('gulls')
  await expect(
    preview.getByRole('toolbar', { name: 'Formatting' }).getByRole('button'),
  ).toHaveCount(3)
  await press(page, 'End', 'Enter', 'ControlOrMeta+i')
  await paste({
    'text/html': `<h1 onclick="ran()">Title</h1><script>window.ran = 1</script><img src="/none" onerror="window.ran = 1">
      <ul><li><i>a</i> <b>b</b> <a href="javascript:ran()">c</a> <a href="/d">d</a></li></ul>`,
  })
  await settle()
  expect(renderArticle(cms.documents.ferry.body.slice(9))).toBe(
    '<h2>Title</h2><p>a <strong>b</strong> c <a href="/d">d</a></p>',
  )
  expect(await frame.evaluate(() => window.ran)).toBeUndefined()

  const whole = renderArticle(cms.documents.ferry.body)
  await press(page, 'ControlOrMeta+a', 'ControlOrMeta+x')
  await expect.poll(() => cms.documents.ferry.body.length).toBe(1)
  await page.keyboard.press('ControlOrMeta+v')
  await settle()
  expect(renderArticle(cms.documents.ferry.body)).toBe(whole)
})

test('two people in different paragraphs both keep their work, and the caret its place', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, type, box, settle } = await start(story)
  await editWord('gulls')
  await page.keyboard.type('te')
  await type(
    ['body', { _key: 'watch' }, 'children', { _key: 's' }, 'text'],
    'The long middle watch',
    { commit: true },
  )
  await expect(box).toContainText('The long middle watch')
  await page.keyboard.type('rn')
  await settle()
  await type(
    ['body', { _key: 'end' }, 'children', { _key: 's' }, 'text'],
    'Grey dawn comes with tern.',
    { commit: true },
  )
  await expect(box).toContainText('Grey dawn')
  await page.keyboard.type('s')
  await settle()
  expect(renderArticle(cms.documents.ferry.body)).toMatch(
    /The long middle watch.*Grey dawn comes with terns\./,
  )
})

test('edits the text of an embedded block by itself, and unmatched markup in the popover', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, preview, popover, settle, selected } = await start((documents) =>
    story(documents).replace('</h2>', '</h2><p>Advertisement</p>'),
  )
  await editWord('blanket')
  await expect(preview.locator('inkpath-text')).toHaveText('Bring a blanket.')
  await page.keyboard.type('coat\n')
  await editWord('comes')
  await expect(popover.getByRole('toolbar')).toBeVisible()
  expect(await selected()).toBe('comes')
  await page.keyboard.press('End')
  await page.keyboard.type('\nMore')
  await popover.getByRole('button', { name: 'Done' }).click()
  await settle()
  expect(renderArticle(cms.documents.ferry.body)).toMatch(/Bring a coat.*gulls\.<\/p><p>More<\/p>$/)
})

test('an input method composes in rich text, keeps its keys, and outlasts a colleague’s change', async ({
  start,
  page,
  cms,
}) => {
  const { editWord, type, box, settle } = await start(story)
  const input = await page.context().newCDPSession(page)
  const compose = (text) =>
    input.send('Input.imeSetComposition', {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    })
  await editWord('gulls')
  await compose('かも')
  for (const key of ['Enter', 'Escape'])
    await input.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key,
      windowsVirtualKeyCode: 229,
    })
  await type(
    ['body', { _key: 'end' }, 'children', { _key: 's' }, 'text'],
    'Grey dawn comes with gulls.',
    { commit: true },
  )
  await compose('かもめ')
  await input.send('Input.insertText', { text: '鴎' })
  await expect(box).toContainText('Grey dawn comes with 鴎.')
  await page.keyboard.type('!')
  for (const word of ['buoy', 'upper']) {
    await editWord(word)
    for (const text of ['う', 'うえ']) await compose(text)
    await input.send('Input.insertText', { text: '上' })
  }
  await page.keyboard.press('ControlOrMeta+Enter')
  await settle()
  expect(renderArticle(cms.documents.ferry.body.slice(8))).toBe('<p>Grey dawn comes with 鴎!.</p>')
  const [intro, , deck] = cms.documents.ferry.body
  expect(renderArticle([intro])).toContain('<a href="/map">outer </a>上. The bar')
  expect(deck).toEqual(JSON.parse(JSON.stringify(article()[2]).replace('upper', '上')))
})

test('keeps its toolbar off the heading, ignores a double-click on it, and types beyond custom blocks', async ({
  start,
  page,
  cms,
}) => {
  const [, watch, , tip] = article()
  const body = (cms.documents.ferry.body = [tip, watch, { ...tip, _key: 'last' }])
  const { editWord, preview, box, selected, settle } = await start(
    ({ ferry }) =>
      `<h1>${ferry.title}</h1><div style="padding-bottom: 30px">${renderArticle(ferry.body)}</div>`,
  )
  await editWord('middle')
  await keepPictures(page, 'toolbar')
  for (const name of ['Bulleted list', 'Bold']) {
    await preview.getByRole('button', { name }).dblclick()
    expect(await selected()).toBe('middle')
  }
  await preview.locator('h1').dblclick({ position: { x: 30, y: 30 }, timeout: 5000 })
  await expect(preview.locator('inkpath-text')).toHaveText('Night ferry')
  await page.keyboard.press('Enter')
  await settle()
  expect(cms.documents.ferry.body).toEqual(body)

  await expect(preview.locator('[data-inkpath-stand-in]')).toHaveCount(0)
  await editWord('middle')
  await box.locator('aside').first().click()
  await page.keyboard.press('ArrowUp')
  await page.keyboard.type('Before')
  await box.click({ position: { x: 20, y: (await box.boundingBox()).height - 10 } })
  await page.keyboard.type('Clicked')
  await expect(box.locator('> :last-child')).toHaveText('Clicked')
  await press(page, 'Shift+Home', 'Backspace', 'Backspace')
  await box.locator('aside').last().click()
  await page.keyboard.press('ArrowDown')
  await page.keyboard.type('After')
  await page.keyboard.press('ControlOrMeta+Enter')
  await settle()
  expect(renderArticle(cms.documents.ferry.body)).toBe(
    `<p>Before</p>${renderArticle(body)}<p>After</p>`,
  )
})

test('edits a format that the site adds, and keeps what that carries along', async ({
  start,
  page,
  cms,
  studio,
}) => {
  cms.documents.ferry.body = {
    version: 2,
    lines: [{ words: 'First light', mood: 1 }, { words: 'Second wind' }],
  }
  const { editWord, frame, preview, ready, box } = await start(
    ({ ferry }) => `<div>${ferry.body.lines.map(({ words }) => `<p>${words}</p>`).join('')}</div>`,
  )
  await frame.evaluate(async (allowedOrigins) => {
    const lines = {
      name: 'lines',
      features: [],
      findBlocks: (value) => (Array.isArray(value?.lines) ? ['lines'] : undefined),
      read: (blocks) =>
        blocks.map((source) => ({
          type: 'paragraph',
          source,
          content: source.words ? [{ type: 'text', text: source.words }] : [],
        })),
      write: ({ source, content = [] }) => [
        { ...source, words: content.map(({ text }) => text).join('') },
      ],
    }
    window.controller.destroy()
    window.controller = window.createVisualEditing({ allowedOrigins, richTextFormats: [lines] })
    window.store = await window.controller.loadStore()
  }, studio.origin)
  await ready()
  await editWord('light')
  await expect(box.locator('p')).toHaveCount(2)
  await expect(preview.getByRole('toolbar', { name: 'Formatting' }).getByRole('button')).toHaveText(
    ['Done'],
  )
  await page.keyboard.type('rays\nNew')
  await page.keyboard.press('ControlOrMeta+Enter')
  await expect
    .poll(() => cms.documents.ferry.body)
    .toMatchObject({
      version: 2,
      lines: [{ words: 'First rays', mood: 1 }, { words: 'New' }, { words: 'Second wind' }],
    })
})

const trees = {
  Lexical: {
    value: (...texts) => ({
      root: {
        type: 'root',
        children: texts.map((text) => ({
          type: 'paragraph',
          children: [{ type: 'text', text, format: 0 }],
        })),
      },
    }),
    texts: ({ root }) =>
      root.children.map(({ children }) => children.map(({ text }) => text).join('')),
  },
  Tiptap: {
    value: (...texts) => ({
      type: 'doc',
      content: texts.map((text) => ({ type: 'paragraph', content: [{ type: 'text', text }] })),
    }),
    texts: ({ content }) =>
      content.map((block) => block.content?.map(({ text }) => text).join('') ?? ''),
  },
}

/** The page's saves wait while its clock stands still, until `resume()`. */
const holdSaves = (frame) =>
  frame.evaluate(() => {
    const { setTimeout } = window
    window.setTimeout = (run, delay, ...given) =>
      setTimeout(run, delay >= 300 ? 60_000 : delay, ...given)
    window.resume = () => void (window.setTimeout = setTimeout)
  })

for (const [name, { value, texts }] of Object.entries(trees)) {
  const render = ({ ferry }) =>
    texts(ferry.body)
      .map((text) => `<p>${text}</p>`)
      .join('')

  test(`splits a block of ${name}, and goes on typing at the shifted indexes`, async ({
    start,
    page,
    cms,
  }) => {
    cms.documents.ferry.body = value('First light', 'Second wind')
    const { editWord, settle, frame } = await start(render)
    await editWord('light')
    await page.keyboard.type('rays\nNew')
    await press(page, 'ControlOrMeta+End')
    await page.keyboard.type('s')
    await settle()
    // A new first block and its text fall into one pause, however slow the machine is.
    await holdSaves(frame)
    await press(page, 'ControlOrMeta+Home', 'Enter', '7', 'ControlOrMeta+Home', '8')
    await page.keyboard.press('ControlOrMeta+Enter')
    await settle()
    expect(await frame.evaluate(() => window.store.state.refused)).toEqual([])
    expect(texts(cms.documents.ferry.body)).toEqual(['8', '7First rays', 'New', 'Second winds'])
  })

  test(`one notice restores a refused split of ${name}, and the typing after it`, async ({
    start,
    page,
    cms,
  }) => {
    cms.documents.ferry.body = value('First light', 'Second wind')
    const { editWord, preview } = await start(render)
    await editWord('light')
    cms.refused = 'Not now.'
    await page.keyboard.type('one\ntwo')
    const retry = preview.getByRole('button', { name: 'Try again' })
    await expect(preview.getByText('Not now.').first()).toBeVisible()
    cms.gate = createGate()
    await page.keyboard.type('three')
    await page.keyboard.press('ControlOrMeta+Enter')
    cms.gate.open()
    await expect(retry).toBeVisible()
    await expect(preview.getByText(/Not saved: /)).toHaveCount(1)
    cms.refused = undefined
    await retry.click()
    await expect
      .poll(() => texts(cms.documents.ferry.body))
      .toEqual(['First one', 'twothree', 'Second wind'])
  })

  test(`keeps unsaved typing in ${name} when a colleague adds a block above it`, async ({
    start,
    page,
    cms,
  }) => {
    cms.documents.ferry.body = value('First light', 'Second wind')
    const { editWord, settle, type, frame } = await start(render)
    await editWord('wind')
    await holdSaves(frame)
    await page.keyboard.type('sig')
    await type('body', value('Theirs', 'First light', 'Second wind'), { commit: true })
    await frame.locator('[role=textbox]').getByText('Theirs').waitFor()
    await frame.evaluate(() => window.resume())
    await page.keyboard.type('ht')
    await page.keyboard.press('ControlOrMeta+Enter')
    await settle()
    expect(texts(cms.documents.ferry.body)).toEqual(['Theirs', 'First light', 'Second sight'])

    // If they delete the caret's block, the next letters get one of their own.
    await expect(frame.locator('[data-inkpath-stand-in]')).toHaveCount(0)
    await editWord('light')
    await type('body', value('Theirs', 'Second sight'), { commit: true })
    await expect(frame.locator('[role=textbox] p')).toHaveCount(2)
    await page.keyboard.type('Mine')
    await page.keyboard.press('ControlOrMeta+Enter')
    await settle()
    expect(texts(cms.documents.ferry.body)).toEqual(['Theirs', 'Mine', 'Second sight'])
    expect(await frame.evaluate(() => window.store.state.refused)).toEqual([])
  })
}

test.describe('emptied', () => {
  // The test browser gives a cross-site frame no storage, so here only the origins differ.
  test.use({ studio: serverOn('127.0.0.1') })
  const drawTree = ({ value, texts }, draw) => [
    () => value('First light', 'Dawn comes'),
    (body) => texts(body).map(draw).join(''),
  ]
  const formats = {
    'Portable Text': [() => article().slice(1), (body) => `${renderArticle(body)}<hr>`],
    Lexical: drawTree(trees.Lexical, (text) => `<p>${text ? `<b>${text}</b>` : '<br>'}</p>`),
    // This site draws nothing for a blank paragraph, so the editor opens in the popover.
    Tiptap: drawTree(trees.Tiptap, (text) => text && `<p>${text}</p>`),
  }
  const body = { type: 'objectField', name: 'body', title: 'Text', value: { type: 'unknown' } }
  const studio = { schema: [{ ...schema[0], fields: { ...schema[0].fields, body } }] }

  for (const [name, [create, draw]] of Object.entries(formats)) {
    test(`${name} has its field's placeholder, also after a reload`, async ({
      start,
      page,
      cms,
    }) => {
      cms.documents.ferry.body = create()
      const { editWord, preview, frame, ready, popover } = await start(
        ({ ferry }) => `<h1>${ferry.title}</h1><div>${draw(ferry.body)}</div>`,
        { studio },
      )
      await editWord('Dawn')
      await press(page, 'ControlOrMeta+a', 'Backspace', 'ControlOrMeta+Enter')
      const placeholder = preview.locator('[part=placeholder]:visible')
      await expect(placeholder).toHaveText(['Text (empty)'])
      await Promise.all([
        page.waitForEvent('framenavigated'),
        frame.evaluate(() => location.reload()),
      ])
      await ready()
      await expect(placeholder).toHaveText(['Text (empty)'])
      await keepPictures(page, `emptied-${name}`)
      await placeholder.dblclick()
      await preview.locator('[role=textbox]:focus').waitFor()
      await expect(popover).toHaveCount(name === 'Tiptap' ? 1 : 0)
      await page.keyboard.type('Ask ')
      await page.keyboard.press('ControlOrMeta+k')
      await page.keyboard.type('ann@example.com\n')
      await expect(
        preview.getByRole('link', { name: 'ann@example.com', exact: true }),
      ).toHaveAttribute('href', 'mailto:ann@example.com')
      await keepPictures(page, `refilled-${name}`)
      await page.keyboard.press('ControlOrMeta+Enter')
      await expect
        .poll(() => JSON.stringify(cms.documents.ferry.body))
        .toMatch(/"Ask ".*"ann@example.com"/)
      await expect(placeholder).toHaveCount(0)
    })
  }
})

async function tailwind(classes) {
  const read = (name) =>
    readFileSync(createRequire(import.meta.url).resolve(`tailwindcss/${name}.css`), 'utf8')
  const source = `${read('theme')} @layer base { ${read('preflight')} } @plugin "typography"; @tailwind utilities;`
  const { build } = await compile(source, {
    loadModule: async () => ({ module: typography, base: '' }),
  })
  return build(classes)
}

for (const colorScheme of ['light', 'dark']) {
  test(`looks as Tailwind's typography does, and passes axe-core, in ${colorScheme}`, async ({
    start,
    page,
  }) => {
    await page.emulateMedia({ colorScheme })
    const styles = await tailwind(['prose', 'dark:prose-invert'])
    const { editWord, glyphs, frame, preview } = await start(
      ({
        ferry,
      }) => `<style>main :where(ul, li) { display: revert; border: 0 } ${styles} body { background: Canvas }</style>
        <div class="prose dark:prose-invert"><h1>${ferry.title}</h1></div>
        <div class="prose dark:prose-invert" style="margin-top: 70px">${renderArticle(ferry.body)}</div>`,
    )
    await frame.evaluate(() => document.querySelector('link').remove())
    await frame.evaluate(() => Object.assign(document.body.style, { margin: '40px' }))
    await frame.evaluate(() =>
      Object.assign(document.documentElement.style, { colorScheme: 'light dark' }),
    )
    const before = await glyphs()
    async function check(name) {
      if (name !== 'popover')
        expect(largestMove(before, await glyphs()), name).toBeLessThanOrEqual(1)
      const { violations } = await runAxe(frame, 'inkpath-overlay,[data-inkpath-stand-in]')
      expect(violations, name).toEqual([])
      if (process.env.SCREENSHOTS)
        await page
          .locator('iframe')
          .screenshot({ path: test.info().outputPath(`${name}.png`), caret: 'initial' })
    }
    await editWord('ferry')
    await check('plain')
    await page.keyboard.press('Enter')
    await editWord('phone')
    await check('rich')
    await preview.getByRole('button', { name: 'Link' }).click()
    await page.keyboard.type('no link\n')
    await check('link')
    await press(page, 'Escape', 'Escape')
    await frame.evaluate(() =>
      document.querySelector('h2').insertAdjacentHTML('afterend', '<p>Advertisement</p>'),
    )
    await editWord('phone')
    await expect(preview.getByRole('dialog').getByRole('toolbar')).toBeVisible()
    await check('popover')
  })
}
