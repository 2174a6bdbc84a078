import { encodeDocument, extractSources } from '@inkpath/stega-encoder'
import { editInfo, expect, loadUi, mark, opened, test } from '../overlay/fixtures.js'
import { sourcesScript } from './script.js'

const post = (value, id = 'post') => ({ id, type: 'post', value })
const script = (...documents) => sourcesScript({ documents })

/** Each editable as `element id=path`, with `?` where the editor would be asked. */
const fields = (page) =>
  page.evaluate(() =>
    window.controller.editables.map(({ element, node }) => {
      const path = node && (node.id === 'post' ? node.path : `${node.id}/${node.path}`)
      return `${element.closest('[id]')?.id}=${path ?? '?'}`
    }),
  )
const expectFields = (page, expected) => expect.poll(() => fields(page)).toEqual(expected)

test('finds values however the template has changed them', async ({ page, show }) => {
  const value = {
    title: "It's the night ferry -- again...",
    street: 'Straße am Hafen',
    lead: 'The boat leaves at dusk and is back before anyone in town has woken.',
    author: 'Ada Berg',
    motto: 'Slow is smooth',
    name: 'Harbour',
    japanese: '夜のフェリー',
    tags: ['Sea', 'Boats'],
    greek: 'Νυχτερινό πλοίο',
    email: 'ada@example.com',
  }
  await show(`${script(post(value))}
    <h1 id="a">  IT’S THE NIGHT
      FERRY — AGAIN…</h1><p id="b">STRASSE AM HAFEN</p>
    <p id="c">The boat leaves at dusk and is ba…</p><p id="d">Words by Ada Berg</p>
    <div id="e"><div><span>Slow</span><span>is</span></div><div><span>smooth</span></div></div>
    <p id="f">${[...'Harbour'].map((letter) => `<span>${letter}</span>`).join('')}</p>
    <p id="g">「夜のフェリー」</p><p id="h">Tags: Sea, Boats</p>
    <p id="i">ΝΥΧΤΕΡΙΝΟ ΠΛΟΙΟ</p><aside id="j">ada@example.com</aside>
    <p id="no">We have always loved the Sea and all that floats on it.</p>
    <p id="nor">We have always loved the <b>Harbour</b> and all that floats in it.</p>`)
  await expectFields(page, [
    ...['a=title', 'b=street', 'c=lead', 'd=author', 'e=motto', 'f=name', 'g=japanese'],
    ...['h=tags[0]', 'h=tags[1]', 'i=greek', 'j=email'],
  ])
})

test('finds a value that is changed in two ways, but none in a sentence', async ({
  page,
  show,
}) => {
  const value = {
    lead: 'The boat leaves at dusk and is back before anyone in town has woken.',
    author: 'Ada Berg',
    more: 'Read more',
  }
  await show(`${script(post(value))}<p id="a">Summary: The boat leaves at dusk and… (continued)</p>
    <p id="b"><span>The</span> <span>boat</span> <span>leaves</span> <span>at…</span></p>
    <p id="c">By <span>Ada</span> <span>Berg</span></p>
    <p id="no">Read more about us</p><p id="nor">Come and Read more!</p>`)
  await expectFields(page, ['a=lead', 'b=lead', 'c=author'])
})

test("tells a picture's variants from other files of its name", async ({ page, show }) => {
  const value = {
    title: 'Night ferry',
    first: '/posts/one/cover.jpg',
    second: '/posts/two/cover.jpg',
    logo: '/uploads/logo.png',
    deck: '/uploads/deck.jpg',
    hull: 'hull.png',
    mast: '/2024/mast.jpg',
    bare: 'https://cdn.test/photo-1507525428034-b723cf961d3e',
  }
  await show(`${script(post(value))}<header><img id="a" src="/theme/logo.png"></header>
    <main><h1 id="b">Night ferry</h1><img id="c" src="/cdn-cgi/image/w=9/posts/two/cover.jpg">
    <img id="d" src="/uploads/deck-300x200.webp"><video id="e" poster="/_astro/hull.Bx1_Z2.webp"></video>
    <img id="f" src="/_next/image?url=${encodeURIComponent(value.bare)}&w=9">
    <img id="g" src="/2025/mast.jpg"><img id="no" src="/uploads/deckchair.jpg"></main>`)
  await expectFields(page, ['a=?', 'b=title', 'c=second', 'd=deck', 'e=hull', 'f=bare', 'g=?'])
})

test('takes a text for an `alt` field only where it may be one', async ({ page, show }) => {
  const value = {
    title: 'Night ferry',
    cover: { alt: 'Night ferry' },
    note: 'Gulls',
    map: { alt: 'Gulls' },
  }
  await show(`${script(post(value))}<img id="a" alt="Night ferry"><p id="b">Night ferry</p>
    <aside id="c">Gulls</aside>`)
  await expectFields(page, ['a=cover.alt', 'b=title', 'c=?'])
})

test('reads a <time>, and asks about a number that two fields hold', async ({ page, show }) => {
  const value = { title: 'Night ferry', day: '2024-03-05T10:00:00Z', price: 12, minutes: 12 }
  await show(`${script(post(value))}<article><h1 id="a">Night ferry</h1>
    <time id="b" datetime="2024-03-05">last spring</time><p id="c">12 min</p></article>`)
  await expectFields(page, ['a=title', 'b=day', 'c=?'])
  await page.getByText('12 min').click()
  await page.getByRole('menuitem', { name: 'minutes' }).click()
  expect(await opened(page)).toEqual(['minutes'])
})

test('finds each block of Markdown and HTML', async ({ page, show }) => {
  const body =
    '## On deck\n\nIt is **cold**, so [dress well](/a_(b)).\nReally.\n\n- One *coat*\n  - With a hood\n1. Two hats'
  const html = '<h2>Below deck</h2><p>Caf&eacute; &amp; <em>bar</em></p>'
  await show(`${script(post({ body, html }))}<h2 id="a">On deck</h2>
    <p id="b">It is <strong>cold</strong>, so <a href="/">dress well</a>. Really.</p>
    <ul><li id="c">One <em>coat</em><ul><li id="d">With a hood</li></ul></li></ul>
    <ol><li id="e">Two hats</li></ol><h2 id="f">Below deck</h2><p id="g">Café &amp; <em>bar</em></p>`)
  await expectFields(page, ['a=body', 'b=body', 'c=body', 'd=body', 'e=body', 'f=html', 'g=html'])
})

test('finds pictures, and numbers and dates beside their document', async ({ page, show }) => {
  const value = {
    title: 'Night ferry',
    price: 1234.5,
    date: '2024-03-05',
    cover: { url: 'https://cdn.test/a/deck%20view.jpg', alt: '' },
    map: { url: '/map.png', alt: 'The route' },
  }
  const optimised = `/_next/image?url=${encodeURIComponent(value.cover.url)}&w=640`
  await show(
    `${script(post(value))}<article><h1 id="a">Night ferry</h1><p id="b">1.234,50 €</p>
    <p id="c">Am 5. März 2024</p><img id="d" src="${optimised}"><img id="e" src="/map.png" alt="The route">
    </article><footer id="no">1.234,50</footer>`,
    { start: false },
  )
  await page.evaluate(() => {
    document.documentElement.lang = 'de'
    window.controller = window.createVisualEditing()
  })
  await expectFields(page, ['a=title', 'b=price', 'c=date', 'd=cover.url', 'e=map.alt'])
})

const cards = ['One', 'Two', 'Three'].map((title) => ({ _key: title, title, more: 'Read more' }))
const card = (title) => `<li id="${title}"><a href="/next">Read more</a><h2>${title}</h2></li>`
const inCard = (key) => ['more', 'title'].map((name) => `${key}=cards[_key=="${key}"].${name}`)

test('tells equal texts apart by their neighbours, also when nodes are reused', async ({
  page,
  show,
}) => {
  await show(`${script(post({ cards }))}<ul>${['Three', 'One'].map(card).join('')}</ul>`)
  await expectFields(page, [...inCard('Three'), ...inCard('One')])
  await page.evaluate(() => {
    const item = document.querySelector('li')
    item.id = item.lastChild.firstChild.data = 'Two'
  })
  await expectFields(page, [...inCard('Two'), ...inCard('One')])
})

test('asks where neighbours do not tell', async ({ page, show }) => {
  await show(`${script(post({ cards }))}
    <ul><li id="a"><h2>One</h2></li><li id="b"><a href="/next">Read more</a></li></ul>`)
  await expectFields(page, ['a=cards[_key=="One"].title', 'b=?'])
  await page.getByText('Read more').click()
  await expect(page.locator('inkpath-overlay [part=label]')).toHaveText('Choose the field')
  await expect(page.getByRole('menuitem')).toHaveText(
    ['One', 'Two', 'Three'].map((title) => `post › cards › more (${title})`),
  )
  expect(await opened(page)).toEqual([])
  await page.getByRole('menuitem', { name: 'Two' }).click()
  expect(await opened(page)).toEqual(['cards[_key=="Two"].more'])
})

test("doubts the template's own words where a field has them too", async ({ page, show }) => {
  const posts = [post({ title: 'About', more: 'Read more' }), post({ title: 'Dunes' }, 'other')]
  await show(`${script(...posts)}<nav id="n"><a href="/">About</a></nav><main>
    <article id="a"><h2>About</h2><p>Read more</p></article>
    <article id="b"><h2>Dunes</h2><p>Read more</p></article></main>`)
  await expectFields(page, ['n=?', 'a=title', 'a=more', 'b=other/title', 'b=?'])
})

test('does not guess at cut texts, codes, counts and the fields of other rows', async ({
  page,
  show,
}) => {
  const start = 'The ferry to the islands runs'
  const texts = { x: `${start} daily.`, y: `${start} at night.`, name: 'News', code: 'NEWS' }
  const rows = [
    { name: 'Pie', price: 8 },
    { name: 'Tart', price: 9 },
    { name: 'Hidden', note: 'Sold out', price: 6 },
  ]
  const shop = { id: 7, title: 'Bakery', weight: 3, columns: 1, seats: 40, rows }
  const locales = ['en', 'de'].map((locale) => ({ ...post({ t: 'Hotel' }, locale), locale }))
  await show(`${script(post(texts), post(shop, 's'), ...locales)}
    <aside><p id="a">${start}…</p><p id="b">${texts.y}</p><h1 id="c">News</h1><p id="d">NEWS</p></aside>
    <main><h2 id="e">Bakery</h2><p>3 items</p><p><b>3</b> items</p><p>7</p><p id="f">40 seats</p><ul>
    <li id="g"><i>1</i><b>Pie</b><i>Sold out</i><i>8</i></li><li id="h"><b>Tart</b><i>6</i></li></ul></main>
    <aside id="i" lang="de-AT">Hotel</aside>`)
  await expectFields(page, [
    ...['a=?', 'b=y', 'c=name', 'd=?', 'e=s/title', 'f=s/seats'],
    ...['g=s/rows[0].name', 'g=?', 'g=s/rows[0].price', 'h=s/rows[1].name', 'i=de/t'],
  ])
})

test('lets marks and attributes win, and uses them as neighbours', async ({ page, show }) => {
  await show(`${script(post({ title: 'Night ferry', cards }))}
    <h1 id="a">${mark('Night ferry', 'marked')}</h1><p id="b" ${editInfo('named')}><b>Night ferry</b></p>
    <p id="c"><b>${mark('Second', 'cards[_key=="Two"].title')}</b><i>Read more</i></p>
    <p data-edit-ignore>Night ferry</p>`)
  await expectFields(page, [
    'a=marked',
    'b=named',
    'c=cards[_key=="Two"].title',
    'c=cards[_key=="Two"].more',
  ])
})

test('loads matching only for sources, which come and go', async ({ page, show }) => {
  const chunks = []
  page.on('request', (request) => chunks.push(request.url()))
  await show('<h1 id="a">Night ferry</h1><p id="b">Dunes</p>')
  await loadUi(page)
  expect(chunks.join()).not.toContain('start-sources')

  const { sources } = extractSources(encodeDocument({ title: 'Dunes' }, { origin: 'cms', id: 'b' }))
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML('beforeend', html),
    sourcesScript(sources),
  )
  await expectFields(page, ['b=b/title'])
  expect(chunks.join()).toContain('start-sources')
  const documents = [post({ title: 'Night ferry' })]
  await page.evaluate((given) => void (window.remove = window.controller.addSources(given)), {
    documents,
  })
  await expectFields(page, ['a=title', 'b=b/title'])
  await page.evaluate(() => document.querySelector('[data-edit-sources]').remove())
  await expectFields(page, ['a=title'])
  await page.evaluate(() => window.remove())
  await expectFields(page, [])
})

test('skips malformed sources, and says why', async ({ page, show }) => {
  const warnings = []
  page.on('console', (message) => warnings.push(message.text()))
  await show(
    `<script type="application/json" data-edit-sources>{&quot;documents</script>
    ${sourcesScript({ version: 9 })}${script({ value: {} })}<h1 id="a">Night ferry</h1>`,
    { options: { sources: { documents: [post({ title: 'Night ferry' })] } } },
  )
  await expectFields(page, ['a=title'])
  const causes = ['holds no JSON', 'version is 9', 'documents[0] needs an `id`']
  expect(warnings).toEqual(causes.map((cause) => expect.stringContaining(cause)))
})
