// DatoCMS's own Content Link and our adapter, against the same stand-in plugin on the real Penpal.
import { stegaEncode } from '@inkpath/stega-encoder'
import { expect, overlayScript, test, testUnlistedEditor } from './stand-in.js'

const url = (id, path, environment = '') =>
  `https://shop.admin.datocms.com${environment}/editor/item_types/7/items/${id}/edit${path ? `#fieldPath=${path}` : ''}`
const mark = (text, ...item) => stegaEncode(text, { origin: 'datocms.com', href: url(...item) })
const link = 'data-datocms-content-link'

const body = `
  <p><span id="title">${mark('Title', 'a', 'blocks.0.title')}</span></p>
  <div ${link}-group>
    <p>${mark('First', 'b', 'body', '/environments/next')}</p>
    <p><span id="grouped">Second</span></p>
    <p ${link}-boundary><span id="bounded">${mark('Quote', 'c', 'quote')}</span></p>
  </div>
  <p><span id="price" ${link}-url="${url('d')}">12</span></p>
  <p><span id="source" ${link}-source="${mark('', 'e', 'video')}">Video</span></p>
  <p><span id="both" ${link}-url="${url('a', 'explicit')}">${mark('Both', 'a', 'marked')}</span></p>
  <p id="far" style="margin-top: 2000px">${mark('Far', 'f', 'title')}</p>`

const pattern =
  /^https:\/\/shop\.admin\.datocms\.com(?:\/environments\/(?<environment>[^/]+))?\/editor\/item_types\/(?<item_type_id>[^/]+)\/items\/(?<item_id>[^/]+)\/edit(?:#fieldPath=(?<field_path>.+))?$/
const editor = `
  import Penpal from 'penpal'
  const ignore = () => {}
  const methods = {
    onInit: () => ({ editUrlRegExp: { source: ${pattern}.source, flags: '' } }),
    onPing: ignore,
    onStateChange: (state) => void (window.state = state),
    openItem: ignore,
  }
  window.child = Penpal.connectToChild({ iframe: frame, methods }).promise`
const ours = { body, editor, script: overlayScript('datocms', 'datocms({ origin: studioOrigin })') }
const theirs = {
  body,
  editor,
  script: `
    import { createController } from '@datocms/content-link'
    createController()`,
}

const call = (page, method, argument) =>
  page.evaluate(async ([name, value]) => (await window.child)[name](value), [method, argument])
const state = (page) => () => page.evaluate(() => window.state)

async function visit(page, { frame, next, all }) {
  const handshake = await next('penpal', 'handshake')
  await expect.poll(state(page)).toBeTruthy()
  await call(page, 'setClickToEditEnabled', { enabled: true })
  const targets = ['title', 'grouped', 'bounded', 'price', 'source', 'both']
  for (const id of targets) await frame.click(`#${id}`)
  await next('methodName', 'openItem', targets.length - 1)
  await call(page, 'setClickToEditEnabled', { enabled: false })
  await expect.poll(state(page)).toMatchObject({ clickToEditEnabled: false })
  const { id, ...ping } = await next('methodName', 'onPing')
  const opened = (await all('methodName', 'openItem')).map(({ args }) => args)
  return { handshake, opened, ping, state: await state(page)() }
}

test('the plugin hears the same from Content Link and from the adapter', async ({ page, open }) => {
  const expected = await visit(page, await open(theirs))
  expect(expected.opened.map(([{ itemId }]) => itemId).join('')).toBe('abcdea')
  expect(await visit(page, await open(ours))).toEqual(expected)
})

test('the plugin flashes a record and navigates, and is told the path', async ({
  page,
  open,
  site,
}) => {
  const { frame, connected } = await open(ours)
  await connected()
  await call(page, 'flashItem', { itemId: 'f', scrollToNearestTarget: true })
  await expect(frame.locator('#far')).toBeInViewport()
  await site.page({
    path: '/next',
    head: `<script>studioOrigin = '${new URL(page.url()).origin}'</script>`,
    script: ours.script,
  })
  await call(page, 'navigateTo', { path: '/next?a=1' })
  await expect.poll(state(page)).toMatchObject({ path: '/next?a=1' })
})

test('a URL with no field keeps its record in the list', async ({ page, open }) => {
  const { connected } = await open({
    ...ours,
    // The real plugin's pattern requires the field.
    editor: editor.replace('.+))?$', '.+))$'),
    body: `${body}<p ${link}-url="${url('a')}">A</p><p ${link}-url="${url('b')}">B</p>`,
  })
  await connected()
  await expect.poll(state(page)).toMatchObject({
    itemIdsPerEnvironment: { __PRIMARY__: ['a', 'b', 'c', 'd', 'e', 'f'], next: ['b'] },
  })
})

test("a mark that is not the project's opens its link", async ({ page, open, stranger }) => {
  const href = await stranger.page({})
  const { frame, connected } = await open({
    ...ours,
    body: `<span>${stegaEncode('Other', { origin: 'other', href })}</span>`,
  })
  await connected()
  const [tab] = await Promise.all([page.context().waitForEvent('page'), frame.click('span')])
  await expect(tab).toHaveURL(href)
})

testUnlistedEditor({ ...ours, editor: '' }, [
  { penpal: 'handshake-reply', methodNames: [] },
  { penpal: 'call', id: 1, methodName: 'setClickToEditEnabled', args: [{ enabled: false }] },
])
