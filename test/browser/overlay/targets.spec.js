import {
  clickAt,
  editInfo,
  expect,
  expectBoxOn,
  mark,
  opened,
  paths,
  pointAt,
  test,
} from './fixtures.js'

test.describe('data-edit-target', () => {
  const card = (content, name = 'data-edit-target') =>
    `<div id="card" ${name} style="padding:40px">${content}</div>`
  const p = (path, id) => `<p>${mark('Text', path, id)}</p>`

  test('moves the highlight to the ancestor, under each of its names', async ({ page, show }) => {
    for (const name of ['data-edit-target', 'data-vercel-edit-target', 'data-sanity-edit-target']) {
      await show(card(p('title'), name))
      await page.mouse.move(0, 0)
      await page.mouse.click(70, 70)
      await expectBoxOn(page, '#card')
      expect(await opened(page)).toEqual(['title'])
    }
  })

  test('opens the common parent by whole segments, within one document', async ({ page, show }) => {
    await show('')
    for (const [content, expected] of [
      [p('hero.title') + p('hero.titleSuffix'), ['hero']],
      [p('items[_key=="a1"].t') + p('items[_key=="a2"].t'), ['items']],
      [p('tags[1]') + p('tags[10]'), ['tags']],
      [p('title') + p('titles'), ['']],
      [p('a', 'one') + p('b', 'two'), ['a', 'b']],
      [p('s.title') + card(p('s.cards[0].a') + p('s.cards[0].b')), ['s', 's.cards[0]']],
      [p('title') + card(p('name', 'author')), ['title', 'name']],
    ]) {
      await page.evaluate((html) => (document.body.innerHTML = html), card(content))
      expect(await paths(page)).toEqual(expected)
    }
  })

  test('fields of different documents keep their own highlights', async ({ page, show }) => {
    await show(card(p('a', 'one') + p('b', 'two')))
    await pointAt(page, '#card > p:last-child')
    await expectBoxOn(page, '#card > p:last-child')
    await page.locator('#card > p:first-child').evaluate((element) => element.remove())
    await page.mouse.move(70, 70)
    await expectBoxOn(page, '#card')
  })
})

test('the innermost editable wins', async ({ page, show }) => {
  await show(
    `<div ${editInfo('block')} style="padding:40px"><p>${mark('Text', 'block.text')}</p></div>`,
  )
  await clickAt(page, 'div > p:not(inkpath-overlay *)')
  await page.mouse.click(70, 70)
  expect(await opened(page)).toEqual(['block.text', 'block'])
})
