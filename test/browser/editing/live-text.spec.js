import { stegaEncode, stegaSplit } from '@inkpath/stega-encoder'
import { content } from './content.js'
import { createGate, expect, info, test, unmarked } from './workbench.js'

const titles = (documents, { ferry: plain }) => {
  const { ferry, dunes } = documents
  return `
    <h1 class="title">${ferry.title}</h1>
    <p class="title">Read ${ferry.title} now</p>
    <p class="title" ${info('title')}> ${plain.title} </p>
    <img alt="Photo: ${ferry.title}" width="40" height="40">
    <p class="other">${ferry.titleSuffix}</p>
    <p class="other">${dunes.title}</p>
    <p class="other">${documents['ferry@de'].title}</p>`
}
const showing = (title) => [title, `Read ${title} now`, ` ${title} `]
const markdown = (text) =>
  `<p>${text.replace(/\*\*(.*?)\*\*/g, '<b>$1</b>').replaceAll('\n\n', '</p><p>')}</p>`

test('typing in the studio shows in every place of that field, and no other', async ({ open }) => {
  const bench = await open(titles)
  const { type, texts, frame, preview } = bench
  await frame.evaluate(() => {
    window.changes = new Set()
    new MutationObserver((records) =>
      records.forEach(({ type, attributeName }) => window.changes.add(attributeName ?? type)),
    ).observe(document.querySelector('main'), {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    })
  })
  for (const title of ['Night ferry 2', '', 'D', 'Day ', 'Day boat']) {
    await type('title', title)
    await expect.poll(() => texts('.title')).toEqual(showing(title))
    expect(unmarked(await preview.locator('img').getAttribute('alt'))).toBe(`Photo: ${title}`)
  }
  expect(await texts('.other')).toEqual(['Night ferry', 'Night ferry', 'Night ferry'])
  expect(await frame.evaluate(() => [...window.changes].sort())).toEqual(['alt', 'characterData'])
  expect(bench.renders).toBe(1)
  await bench.commit()
  await expect.poll(bench.refreshes).toBe(1)
  expect(await texts('.title')).toEqual(showing('Day boat'))
})

test('works with marks stripped from the page', async ({ open }) => {
  const { type, preview } = await open(titles, { overlay: { stripMarks: true } })
  for (const title of ['', 'Day boat']) {
    await type('title', title)
    await expect.poll(() => preview.locator('.title').allTextContents()).toEqual(showing(title))
  }
})

test('1,000 places change before the next frame', async ({ open }) => {
  const { frame } = await open(({ ferry }) => `<p>${ferry.title}</p>`.repeat(1000))
  const changed = await frame.evaluate(async () => {
    const patch = { path: ['title'], op: { type: 'set', value: 'Day boat' } }
    window.store.getDocument('ferry').patch([patch])
    await new Promise(requestAnimationFrame)
    return [...document.querySelectorAll('p')].filter((p) => p.textContent.startsWith('Day')).length
  })
  expect(changed).toBe(1000)
})

test('a value may go on after its mark, beside another value', async ({ open, cms }) => {
  cms.documents.ferry.title = 'See https://example.com'
  const { type, texts } = await open(({ ferry }) => `<p>${ferry.title}, ${ferry.code}.</p>`)
  await type('code', 'NF-2')
  await type('title', 'Gone')
  await type('code', 'NF-3')
  await expect.poll(() => texts('p')).toEqual(['Gone, NF-3.'])
})

const transformed = {
  Markdown: ['note', ({ ferry }) => markdown(ferry.note), 'A **wild** g', 'A wild g'],
  truncation: [
    'title',
    ({ ferry }) => {
      const { cleaned, encoded } = stegaSplit(ferry.title)
      return `<p>${cleaned.slice(0, 5)}…${encoded}</p>`
    },
    'Early boat',
    'Early…',
  ],
  'computed text': [
    'title',
    (_, { ferry }) => {
      const data = { id: 'ferry', path: 'title' }
      return `<p>${stegaEncode(`${ferry.title.length}: ${ferry.title}`, { data, derived: true })}</p>`
    },
    'Day',
    '3: Day',
  ],
}
for (const [name, [path, render, value, expected]] of Object.entries(transformed)) {
  test(`${name} is refreshed once, after the save`, async ({ open }) => {
    const bench = await open(render)
    const before = await bench.texts('p')
    for (const typed of [value.at(-1), value]) await bench.type(path, typed)
    await bench.settle()
    expect(await bench.texts('p')).toEqual(before)
    expect(bench.renders).toBe(1)

    await bench.commit()
    await expect.poll(() => bench.texts('p')).toEqual([expected])
    await bench.settle()
    expect(bench.renders).toBe(2)
  })
}

test('plain text that becomes Markdown ends up rendered', async ({ open }) => {
  const bench = await open(({ ferry }) => markdown(ferry.title))
  await bench.type('title', 'First\n\nNight ferry', { commit: true })
  await expect.poll(bench.refreshes).toBe(1)
  expect(await bench.texts('p')).toEqual(['First', 'Night ferry'])
})

test('an edit in the page is refreshed only when it is saved', async ({ open, page, cms }) => {
  const bench = await open(({ ferry }) => markdown(ferry.note))
  cms.gate = createGate()
  await (await bench.edit('p')).fill('A **wild** crossing')
  await page.keyboard.press('Enter')
  await expect(bench.preview.getByText('Saving…')).toBeVisible()
  expect(bench.renders).toBe(1)
  cms.gate.open()
  await expect.poll(() => bench.texts('b')).toEqual(['wild'])
})

for (const swap of [true, false]) {
  test(`the last keystroke outlasts a slow ${swap ? 'refresh' : 'reload'}`, async ({
    open,
    page,
  }) => {
    const render = ({ ferry }) => `<h1>${ferry.title}</h1><p>Read ${ferry.title} now</p>`
    const bench = await open(render, { swap })
    for (const title of ['Day', 'Day ', 'Day b', 'Day boat']) await bench.type('title', title)
    await expect.poll(() => bench.texts('h1')).toEqual(['Day boat'])

    bench.rendered = content()
    bench.rendered.ferry.title = 'Day '
    const old = await bench.preview.locator('h1').elementHandle()
    await page.evaluate(() => window.connection.update())
    await expect.poll(() => old.evaluate((h1) => h1.isConnected).catch(() => false)).toBe(false)
    await bench.ready()
    await expect.poll(() => bench.texts('h1, p')).toEqual(['Day boat', 'Read Day boat now'])
  })
}

test('nothing is overlaid on the published page', async ({ open, page }) => {
  const { type, texts, settle } = await open(titles)
  const setPerspective = (name) => page.evaluate((to) => window.connection.setPerspective(to), name)
  await type('title', 'Day')
  await expect.poll(() => texts('.title')).toEqual(showing('Day'))
  await setPerspective('published')
  await type('title', 'Day boat')
  await settle()
  expect(await texts('.title')).toEqual(showing('Night ferry'))
  await setPerspective('drafts')
  await expect.poll(() => texts('.title')).toEqual(showing('Day boat'))
})

test('loads few of 300 documents, and others when they matter', async ({ open, page, cms }) => {
  const ids = Array.from({ length: 300 }, (_, index) => `story${index}`)
  for (const id of ids) cms.documents[id] = { title: id }
  const { preview, type, texts, settle } = await open((documents) =>
    ['ferry', ...ids].map((id) => `<p id="${id}">${documents[id].title}</p>`).join(''),
  )
  await settle()
  expect(cms.loaded).toHaveLength(20)
  await preview.locator('#story100').hover()
  await page.evaluate(() => window.connection.focus({ id: 'story200', path: 'title' }))
  await expect.poll(() => cms.loaded).toEqual(expect.arrayContaining(['story100', 'story200']))
  await settle()
  await type('title', 'Day boat', { id: 'story200' })
  await expect.poll(() => texts('#story200')).toEqual(['Day boat'])
})

test.describe('a studio with no snapshots', () => {
  const options = { studio: { documents: false } }
  const show = (page, path, value) =>
    page.evaluate(
      ([path, value]) => window.connection.showValue({ id: 'ferry', path }, value),
      [path, value],
    )

  for (const first of ['Night ferry', 'Night ferry!', 'Something else']) {
    test(`shows typing that begins with "${first}"`, async ({ open, page }) => {
      const render = ({ ferry, dunes }) =>
        `<h1>${ferry.title}</h1><p>Read ${ferry.title} now</p><p>${dunes.title}</p>`
      const bench = await open(render, options)
      for (const value of [first, null, 'Day boat']) {
        await show(page, 'title', value)
        const expected = [value ?? '', `Read ${value ?? ''} now`, 'Night ferry']
        await expect.poll(() => bench.texts('h1, p')).toEqual(expected)
      }
      await page.evaluate(() => window.connection.update())
      await expect.poll(bench.refreshes).toBe(1)
      expect(await bench.texts('h1')).toEqual(['Day boat'])
    })
  }

  test('looks into objects, and leaves blocks and Markdown alone', async ({ open, page, cms }) => {
    cms.documents.ferry.cover = { caption: 'At sea' }
    const bench = await open(
      ({ ferry }) => `<p>${ferry.cover.caption}</p><p>${ferry.title}</p>${markdown(ferry.note)}`,
      options,
    )
    await show(page, 'title', [{ type: 'paragraph', children: [{ text: 'Blocks' }] }])
    await show(page, 'note', 'A **calm** crossing!')
    await show(page, 'cover', { caption: 'In port', url: '/port.png' })
    await expect.poll(() => bench.texts('p')).toEqual(['In port', 'Night ferry', 'A calm crossing'])
    await bench.settle()
    expect(bench.renders).toBe(1)
  })
})
