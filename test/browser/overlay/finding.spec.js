import { stegaEncode } from '@inkpath/stega-encoder'
import {
  clickAt,
  editInfo,
  expect,
  expectBoxOn,
  hovered,
  info,
  label,
  mark,
  opened,
  paths,
  pointAt,
  test,
} from './fixtures.js'

test('finds marks in text and attributes, and the edit attributes, in page order', async ({
  page,
  show,
}) => {
  await show(`
    <h1>${mark('Title', 'text')}</h1>
    <img alt="${mark('A photo', 'alt')}" width="40" height="40">
    <svg aria-label="${mark('Logo', 'ariaLabel')}" width="40" height="40"></svg>
    <abbr title="${mark('Long form', 'title')}">LF</abbr>
    <textarea placeholder="${mark('Search', 'placeholder')}"></textarea>
    <time datetime="${mark('2024-01-01', 'datetime')}">New year</time>
    <input type="submit" value="${mark('Send', 'value')}">
    <b ${editInfo('info')}>5</b>
    <i data-vercel-edit-info='${JSON.stringify(info('alias'))}'>6</i>
    <input value="${mark('Typed', 'typed')}">
    <script type="text/plain">${mark('Data', 'script')}</script>
    <div data-edit-ignore><p>${mark('Ignored', 'ignored')}</p></div>`)
  const all = [
    'text',
    'alt',
    'ariaLabel',
    'title',
    'placeholder',
    'datetime',
    'value',
    'info',
    'alias',
  ]
  expect(await paths(page)).toEqual(all)
  for (const tag of [
    'h1',
    'img',
    'svg',
    'abbr',
    'textarea',
    'time',
    '[type=submit]',
    'b',
    'i',
    'p',
  ]) {
    await page.keyboard.press('Escape')
    await clickAt(page, `body > ${tag}, [data-edit-ignore] > ${tag}:not(inkpath-overlay *)`)
  }
  expect(await opened(page)).toEqual(all)
})

test('keeps up as content is added, changed, moved and removed', async ({ page, show }) => {
  await show(`<p id="a">${mark('A', 'a')}</p><p id="b">${mark('B', 'b')}</p><p id="c">C</p>`)
  const steps = await page.evaluate(
    ([retitled, other, added, attribute]) => {
      const { a, b, c, controller, paths } = window
      const first = controller.editables[0]
      const after = (change) => (change(), paths().join())
      return [
        after(() => (a.firstChild.data = retitled)),
        after(() => document.body.append(a)),
        controller.editables.includes(first),
        after(() => (b.firstChild.data = other)),
        after(() => c.append(added)),
        after(() => b.setAttribute('data-edit-info', attribute)),
        after(() => b.setAttribute('data-edit-ignore', '')),
        after(() => b.removeAttribute('data-edit-ignore')),
        after(() => b.remove()),
        after(() => (a.textContent = 'Plain')),
      ]
    },
    [mark('A2', 'a'), mark('X', 'x'), mark('C', 'c'), JSON.stringify(info('block'))],
  )
  expect(steps).toEqual([
    'a,b',
    'b,a',
    true,
    'x,a',
    'x,c,a',
    'block,x,c,a',
    'c,a',
    'block,x,c,a',
    'c,a',
    'c',
  ])
})

test('tells of changed editables once a frame, and lists their documents', async ({
  page,
  show,
}) => {
  await show(`<p>${mark('A', 'a', 'one')}</p>`)
  const result = await page.evaluate(
    async (texts) => {
      const { controller, nextFrames } = window
      await new Promise(
        (resolve) => (controller.on('editables', resolve), document.body.append(texts[0])),
      )
      let events = 0
      controller.on('editables', () => events++)
      for (const text of texts) {
        document.body.appendChild(document.createElement('p')).append(text)
        await null
      }
      await nextFrames(3)
      return { events, documents: controller.documents.map(({ id }) => id) }
    },
    [mark('B', 'b', 'one'), mark('C', 'c', 'two'), mark('D', 'd', 'three'), mark('E', 'e', 'two')],
  )
  expect(result).toEqual({ events: 1, documents: ['one', 'two', 'three'] })
})

test('finds marks in open shadow roots: declared, nested, upgraded late and attached late', async ({
  page,
  show,
}) => {
  await show(`
    <div><template shadowrootmode="open"><p id="declared">${mark('One', 'declared')}</p>
      <div><template shadowrootmode="open">${mark('Two', 'nested')}</template></div></template></div>
    <late-card></late-card><div id="plain"></div>`)
  expect(await paths(page)).toEqual(['declared', 'nested'])
  await pointAt(page, '#declared')
  await expectBoxOn(page, '#declared')

  await page.evaluate(
    (text) =>
      new Promise((resolve) => {
        window.controller.on('editables', resolve)
        customElements.define(
          'late-card',
          class extends HTMLElement {
            connectedCallback() {
              this.attachShadow({ mode: 'open' }).innerHTML = `<p>${text}</p>`
            }
          },
        )
      }),
    mark('Three', 'upgraded'),
  )
  await page.evaluate(
    (text) => (window.plain.attachShadow({ mode: 'open' }).innerHTML = `<p id="late">${text}</p>`),
    mark('Four', 'attached'),
  )
  await clickAt(page, '#late')
  expect(await opened(page)).toEqual(['attached'])
  await page
    .locator('#late')
    .evaluate((p, text) => (p.firstChild.data = text), mark('Five', 'changed'))
  expect(await paths(page)).toEqual(['declared', 'nested', 'upgraded', 'changed'])
})

test('goes on when a router swaps the body', async ({ page, show }) => {
  await show(`<p>${mark('Old', 'old')}</p>`)
  await pointAt(page, 'body > p')
  await expectBoxOn(page, 'body > p')
  await page.evaluate(
    (text) => {
      const body = document.createElement('body')
      body.innerHTML = `<p>Plain</p><p>Plain</p><h2>${text}</h2>`
      document.body.replaceWith(body)
    },
    mark('New', 'new'),
  )
  expect(await hovered(page)).toBeUndefined()
  await pointAt(page, 'h2')
  await expectBoxOn(page, 'h2')
  expect(await paths(page)).toEqual(['new'])
})

test("anyone's mark is clickable, and a bad one spoils nothing else", async ({ page, show }) => {
  const href = 'https://studio.test/edit'
  await show(`
    <p>${mark('Cut', 'cut').slice(0, -9)}</p><p data-edit-info="{oops">A</p><p data-edit-info="null">B</p>
    <i data-edit-info='{"data":${'['.repeat(1e5)}${']'.repeat(1e5)}}' id="deep"></i>
    <p data-edit-info="7">C</p><p>${stegaEncode('Nothing to open', { other: 1 })}</p>
    <p id="link" data-edit-info="{">${stegaEncode('Link', { origin: 'sanity.io', href })}</p><br>
    <p id="data">${stegaEncode('Data', { origin: { odd: 1 }, data: [1, 2] })}</p>`)
  // Whether the deep one can be read depends on the engine.
  await expect.poll(async () => (await paths(page)).slice(-2)).toEqual([href, undefined])
  await pointAt(page, '#link')
  await expect(label(page)).toHaveText('Open in sanity.io')
  const detail = page.evaluate(
    () =>
      new Promise((resolve) =>
        addEventListener('edit:open', ({ detail }) =>
          resolve({ ...detail, element: detail.element.id }),
        ),
      ),
  )
  await clickAt(page, '#data')
  expect(await detail).toEqual({ origin: { odd: 1 }, data: [1, 2], element: 'data' })
  await expect(label(page)).toHaveText('Edit')
})

test('is exact on a page too large for one task, even if it changes during the scan', async ({
  page,
  show,
}) => {
  await show('', { start: false })
  const counts = await page.evaluate(
    async (text) => {
      document.body.innerHTML = `<div hidden>${`<section>${`<p>${text}</p>`.repeat(100)}</section>`.repeat(200)}</div>`
      const controller = window.createVisualEditing()
      const done = new Promise((resolve) => controller.on('editables', resolve))
      await new Promise((resolve) => setTimeout(resolve))
      for (const end of ['first', 'last']) document.querySelector(`section:${end}-child`).remove()
      document.body.insertAdjacentHTML('afterbegin', `<h1>${text}</h1>`)
      await done
      return [controller.editables.length, controller.editables[0].element.localName]
    },
    mark('Text', 'text'),
  )
  expect(counts).toEqual([19_801, 'h1'])
})
