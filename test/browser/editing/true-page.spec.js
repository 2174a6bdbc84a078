// Once editing rests, the page equals a fresh render of the saved documents.
import { stegaSplit } from '@inkpath/stega-encoder'
import { content } from './content.js'
import { createGate, expect, info, test } from './workbench.js'

const cut = (text, length) => {
  const { cleaned, encoded } = stegaSplit(text)
  return cleaned.slice(0, length) + encoded
}
const tags = (id) => (documents) => documents[id].tags.map((tag) => `<li>${tag}</li>`).join('')
const obstacle = (frame) =>
  frame.evaluate(() => {
    const { guard } = window.controller.connection[Symbol.for('inkpath.page')].state
    return guard.obstacleTo({ id: 'ferry' }, ['tags', 1])
  })

/** Makes a refresh write text nodes, compared with its last render as React does or with the DOM. */
const renderLike = (frame, kind) =>
  frame.evaluate((kind) => {
    const textsOf = (main) => [...main.children].map(({ firstChild }) => firstChild)
    let last = textsOf(document.querySelector('main')).map(({ data }) => data)
    window.render = (fresh) => {
      const next = textsOf(fresh).map(({ data }) => data)
      textsOf(document.querySelector('main')).forEach((text, at) => {
        if (next[at] !== (kind === 'a virtual DOM' ? last[at] : text.data)) text.data = next[at]
      })
      last = next
    }
  }, kind)

for (const kind of ['new nodes', 'a reload', 'a virtual DOM', 'morphing']) {
  test(`capitals and cut copies come right, with ${kind}`, async ({ open, cms }) => {
    Object.assign(cms.documents.ferry, { title: 'FAQ', note: 'faq', summary: 'Out' })
    const render = ({ ferry }, { ferry: plain }) =>
      [ferry.title.toUpperCase(), plain.title.slice(0, 2), ferry.note, cut(ferry.summary, 3)]
        .map((text) => `<p>${text}</p>`)
        .join('')
    const { type, texts, frame } = await open(render, { swap: kind !== 'a reload' })
    if (/DOM|morph/.test(kind)) await renderLike(frame, kind)
    const shown = expect.poll(() => texts('p').catch(() => []), { timeout: 15_000 })
    await type('title', 'Help')
    await type('summary', 'Out at dusk')
    await type('note', 'Faq', { commit: true })
    await shown.toEqual(['HELP', 'He', 'Faq', 'Out'])
  })
}

test('a guess goes though the site renders the same as before', async ({ open, cms }) => {
  cms.documents.ferry.title = 'FAQ'
  const bench = await open(({ ferry }) => `<p>${ferry.title.toUpperCase()}</p>`)
  await renderLike(bench.frame, 'a virtual DOM')
  await bench.type('title', 'Faq', { commit: true })
  await expect.poll(bench.refreshes).toBe(1)
  expect(await bench.texts('p')).toEqual(['FAQ'])
})

test('a heading that is split into spans is refreshed', async ({ open }) => {
  const { type, texts } = await open(({ ferry }, { ferry: { title } }) => {
    const spans = [...title].map((letter) => `<span>${letter}</span>`).join('')
    return `<h1 aria-label="${ferry.title}">${spans}</h1>`
  })
  await type('title', 'Day', { commit: true })
  await expect.poll(() => texts('h1')).toEqual(['Day'])
})

test('a reload waits for the hands, and leaves no past value behind', async ({ open, page }) => {
  const bench = await open(({ ferry }) => `<h1>${ferry.title}</h1>`, { swap: false })
  // The frame is refused `sessionStorage` here, and gets one that outlasts its reloads.
  await page.addInitScript(() => {
    const entries = new Map(JSON.parse(window.name || '[]'))
    const write = () => (window.name = JSON.stringify([...entries]))
    const value = {
      getItem: (key) => entries.get(key) ?? null,
      setItem: (key, text) => write(entries.set(key, text)),
      removeItem: (key) => write(entries.delete(key)),
      key: (index) => [...entries.keys()][index],
      get length() {
        return entries.size
      },
    }
    Object.defineProperty(window, 'sessionStorage', { value })
  })
  await bench.frame.evaluate(() => {
    const past = { values: ['Released secret'], prefixes: [''], suffixes: [''] }
    window.name = JSON.stringify([['inkpath:typed', JSON.stringify([['old', past]])]])
  })
  await bench.frame.goto(bench.frame.url())
  await bench.ready()
  const stored = () => bench.frame.evaluate(() => window.name)
  expect(await stored()).not.toContain('secret')
  await page.mouse.move(400, 500)
  await page.mouse.down()
  for (const title of ['Taken back', 'Day']) await bench.type('title', title, { commit: true })
  await page.evaluate(() => window.connection.update())
  await bench.settle()
  await bench.settle()
  expect(bench.renders).toBe(2)
  const loaded = page.waitForEvent('framenavigated')
  await page.mouse.up()
  await loaded
  await bench.ready()
  expect(await bench.texts('h1')).toEqual(['Day'])
  expect(await stored()).not.toMatch(/inkpath:typed|Taken back/)
})

test('a change made while Published was shown arrives', async ({ open, page }) => {
  const bench = await open((_, { ferry }) => `<p ${info('minutes')}><b>${ferry.minutes}</b></p>`, {
    swap: false,
  })
  await page.evaluate(() => window.connection.setPerspective('published'))
  await bench.frame.waitForFunction(() => document.cookie.includes('=published'))
  await bench.type('minutes', 30, { commit: true })
  await bench.settle()
  await page.evaluate(() => window.connection.setPerspective('drafts'))
  await expect.poll(() => bench.texts('p').catch(() => [])).toEqual(['30'])
})

test('a page that was rendered before its document loaded catches up', async ({ open, cms }) => {
  const ids = Array.from({ length: 20 }, (_, index) => `story${index}`)
  for (const id of ids) cms.documents[id] = { title: id }
  const { preview, frame, texts } = await open(
    (documents) =>
      ids.map((id) => `<b>${documents[id].title}</b>`).join('') +
      `${tags('ferry')(documents)}<h1>${documents.dunes.title}</h1>`,
  )
  cms.documents.ferry.tags.shift()
  await frame.evaluate(() => window.store.getDocument('ferry').getSnapshot())
  expect(await obstacle(frame)).toBe('listChanged')
  await expect.poll(() => texts('li')).toEqual(['night', 'boats'])
  expect(await obstacle(frame)).toBeUndefined()

  cms.documents.dunes.title = 'Night ferry, again'
  await preview.locator('h1').hover({ position: { x: 20, y: 20 } })
  await expect.poll(() => texts('h1')).toEqual(['Night ferry, again'])
})

test('a save that lands while the page reloads is shown', async ({ open, page }) => {
  const cards = ({ ferry }) => ferry.cards.map(({ heading }) => `<li>${heading}</li>`).join('')
  const { frame, texts, type, commit } = await open(cards, { swap: false })
  const [rendered, saved] = [createGate(), createGate()]
  async function deliverLate(route) {
    const response = await route.fetch()
    rendered.open()
    await saved
    await route.fulfill({ response })
  }
  await page.route(frame.url(), deliverLate, { times: 1 })
  await page.evaluate(() => window.connection.update())
  await rendered
  await type('cards', content().ferry.cards.slice(1))
  await commit()
  saved.open()
  await expect.poll(() => texts('li').catch(() => [])).toEqual([...'BCDEF'])
})

for (const swap of [true, false]) {
  test(`a ${swap ? 'refresh' : 'reload'} that brings the old list unlocks nothing`, async ({
    open,
  }) => {
    const bench = await open(tags('ferry'), { swap })
    bench.rendered = content()
    await bench.type('tags', ['night', 'boats'], { commit: true })
    const notice = bench.preview.getByRole('alert')
    await expect(notice).toContainText('could not refresh', { timeout: 15_000 })
    expect([await obstacle(bench.frame), bench.renders]).toEqual(['listChanged', 3])
    bench.rendered = undefined
    await bench.preview.getByRole('button', { name: 'Try again' }).click()
    await expect.poll(() => bench.texts('li').catch(() => [])).toEqual(['night', 'boats'])
  })
}

test('with no snapshots, a typed value gives way to what the CMS made of it', async ({
  open,
  page,
  cms,
}) => {
  const bench = await open(({ ferry }) => `<h1>${ferry.title}</h1>`, {
    studio: { documents: false },
  })
  for (const value of ['Night ferry', 'Mine', 'Mine ']) {
    await page.evaluate(
      (value) => window.connection.showValue({ id: 'ferry', path: 'title' }, value),
      value,
    )
  }
  await expect.poll(() => bench.texts('h1')).toEqual(['Mine '])
  for (const [index, title] of ['Mine', 'Night ferry'].entries()) {
    cms.documents.ferry.title = title
    await page.evaluate(() => window.connection.update())
    await expect.poll(bench.refreshes).toBe(index + 1)
    expect(await bench.texts('h1')).toEqual([title])
  }
})

test('an open menu never acts on the item that has taken its place', async ({ open, cms }) => {
  const { preview, frame, type, texts, popover } = await open(tags('ferry'))
  await frame.evaluate(() => {
    window.render = (fresh) =>
      document.querySelectorAll('li').forEach((item, at) => {
        if (fresh.children[at]) item.textContent = fresh.children[at].textContent
        else item.remove()
      })
  })
  await preview
    .locator('li')
    .nth(1)
    .click({ button: 'right', position: { x: 20, y: 20 } })
  const remove = preview.getByRole('menuitem', { name: 'Remove' })
  await remove.waitFor()
  await type('tags', ['night', 'boats'], { commit: true })
  await expect.poll(() => texts('li')).toEqual(['night', 'boats'])
  await remove.click()
  await expect(popover).toContainText('The list has changed.')
  expect(cms.documents.ferry.tags).toEqual(['night', 'boats'])
})
