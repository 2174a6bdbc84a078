// Storyblok's own bridge and our adapter, against the same stand-in editor.
import { storyblokAttributes } from '@inkpath/studio-bridge/storyblok'
import { storyblokEditable } from '@storyblok/js'
import { expect, overlayScript, test, testUnlistedEditor } from './stand-in.js'

const marker = (name, uid) =>
  `<!--#storyblok#${JSON.stringify({ name, space: '1', uid, id: '42' })}-->`
const attributes = (name, uid) =>
  Object.entries(storyblokAttributes({ _editable: marker(name, uid) }))
    .map(([key, value]) => `${key}='${value}'`)
    .join(' ')

const body = `
  <section id="hero" ${attributes('hero', 'u1')} style="padding: 40px">
    <h1>Hero</h1>
    ${marker('teaser', 'u2')}
    <p id="teaser">Teaser</p>
  </section>
  <p id="plain" style="margin-top: 100px">No block</p>
  <p id="far" ${attributes('footer', 'u3')} style="margin-top: 2000px">Far</p>`
const editor = `addEventListener('message', ({ data }) => {
  if (data.action === 'initialized') send({ action: 'enterEditmode', storyId: 42, appVersion: 'v2', componentNames: { hero: 'Big picture', teaser: null } })
})`
const options = `resolveRelations: ['post.author']`
const ours = {
  body,
  editor,
  script: `${overlayScript('storyblok', `storyblok({ origin: studioOrigin, ${options} })`)}
    adapter.onInput((story) => (window.story = story))`,
}
const theirs = {
  body,
  editor,
  script: `
    import Bridge from '@storyblok/preview-bridge'
    new Bridge({ customParent: studioOrigin, ${options} }).on('input', ({ story }) => (window.story = story))`,
}

async function visit({ frame, next, send, all }) {
  const initialized = await next('action', 'initialized')
  await frame.waitForFunction(() => window.heard.length)
  await frame.click('h1')
  await frame.click('#teaser')
  await frame.click('#plain')
  const noFocus = await next('action', 'noFocus')
  await send({ action: 'movedBlock', blockId: 'u1' })
  await next('action', 'edit', 2)
  await send({ action: 'input', story: { id: 42, name: 'Typed' } })
  const story = await (await frame.waitForFunction(() => window.story)).jsonValue()
  return { initialized, edits: await all('action', 'edit'), noFocus, story }
}

test('the editor hears the same from the bridge and from the adapter', async ({ open }) => {
  const expected = await visit(await open(theirs))
  expect(expected.edits.map(({ dataC }) => dataC.uid)).toEqual(['u1', 'u2', 'u1'])
  expect(await visit(await open(ours))).toEqual(expected)
})

test("the helper gives the attributes of Storyblok's own", () => {
  const blok = { _editable: marker('hero', 'u1') }
  expect(storyblokAttributes(blok)).toEqual(storyblokEditable(blok))
})

test('the editor selects, hovers and deselects blocks', async ({ open }) => {
  const { frame, send, connected } = await open(ours)
  await connected()
  const focused = () => frame.evaluate(() => window.controller.focused?.element.id)
  await send({ action: 'hoverComponent', storyId: 42, componentId: 'u2' })
  const outline = frame.locator('inkpath-overlay [part=highlight]:visible').first()
  const centre = ({ y, height }) => Math.round(y + height / 2)
  await expect(outline).toBeVisible()
  expect(centre(await outline.boundingBox())).toBe(
    centre(await frame.locator('#teaser').boundingBox()),
  )

  await send({ action: 'editedBlok', blok: { uid: 'u2' } })
  await expect.poll(focused).toBe('teaser')
  await send({ action: 'enterComponent', storyId: 42, componentId: 'u3' })
  await expect.poll(focused).toBe('far')
  await expect(frame.locator('#far')).toBeInViewport()
  await send({ action: 'deselectBlok' })
  await expect.poll(focused).toBeUndefined()
})

test('a new block opens once it is rendered; saving and publishing refresh', async ({ open }) => {
  const { frame, send, next, connected } = await open(ours)
  await connected()
  await send({ action: 'addedBlock', blockId: 'u4' })
  await send({ action: 'input', story: { id: 42 } })
  await frame.waitForFunction(() => window.story)
  await frame.evaluate(
    (html) => document.body.insertAdjacentHTML('afterbegin', html),
    `${marker('new', 'u4')}<p>New</p>`,
  )
  expect((await next('action', 'edit')).dataC.uid).toBe('u4')

  const actions = () => frame.evaluate(() => window.updates.map(({ data }) => data.action))
  await send({ action: 'change', storyId: 42 })
  await expect.poll(actions).toEqual(['change'])
  await send({ action: 'published', storyId: 42 })
  await expect.poll(actions).toEqual(['change', 'published'])
})

const allowed = {
  canAddBlocks: true,
  canMoveForward: true,
  canMoveBackward: true,
  canDeleteBlocks: true,
}
const selected = (name, uid, rights, index = 1) => ({
  action: 'editedBlok',
  blok: { name, uid, id: '42', space: 1 },
  breadcrumbs: [
    { _uid: 'root', component: 'page' },
    { _uid: uid, component: name, _parentUid: 'root', _parentfield: 'body', _parentindex: index },
  ],
  ...rights,
})
/** Each action, with its title in the bridge and in the overlay. */
const ACTIONS = [
  ['moveBackward', 'Move Backward', 'Move up'],
  ['moveForward', 'Move Forward', 'Move down'],
  ['duplicateBlock', 'Duplicate', 'Duplicate'],
  ['copy', 'Copy', 'Copy'],
  ['addBlockBefore', 'Add Block Before', 'Insert before…'],
  ['addBlockAfter', 'Add Block After', 'Insert after…'],
  ['deleteBlock', 'Delete', 'Löschen'],
]

test("a block's name and menu are those of the bridge", async ({ open }) => {
  async function useMenu({ frame, send, next }, { label, button, item, column }) {
    await frame.waitForFunction(() => window.heard.length)
    const seen = []
    async function openMenu(selector, ...selection) {
      await frame.click(selector)
      await send(selected(...selection))
      await frame.locator(button).first().click()
    }
    for (const row of ACTIONS) {
      await openMenu('h1', 'hero', 'u1', allowed)
      await expect(frame.locator(label).first()).toHaveText('Big picture')
      await frame.locator(item, { hasText: row[column] }).click()
      seen.push(await next('action', row[0]))
    }
    await openMenu('#teaser', 'teaser', 'u2', { canMoveBackward: true, canDeleteBlocks: true }, 0)
    const titles = await frame.locator(item).allTextContents()
    const offered = ACTIONS.filter((row) => titles.includes(row[column])).map(([action]) => action)
    await expect(frame.locator(label).first()).toHaveText('Teaser')
    return { seen, offered }
  }

  const expected = await useMenu(await open(theirs), {
    label: '.storyblok__overlay-menu-label:visible',
    button: '.storyblok__overlay-menu-btn-action',
    item: '.storyblok__actions-menu button',
    column: 1,
  })
  expect(expected.offered).toEqual(['copy', 'deleteBlock'])
  const script = ours.script.replace('({ adapter,', "({ adapter, words: { remove: 'Löschen' },")
  const heard = await useMenu(await open({ ...ours, script }), {
    label: 'inkpath-overlay [part=label]:visible',
    button: 'inkpath-overlay [part=menu-button]:visible',
    item: 'inkpath-overlay [role=menuitem]',
    column: 2,
  })
  expect(heard).toEqual(expected)
})

test('a renamed story is followed, unless the editor loads it first', async ({
  open,
  site,
  page,
}) => {
  const { frame, send, connected } = await open(ours)
  await connected()
  const head = `<script>studioOrigin = '${new URL(page.url()).origin}'</script>`
  const renamed = await site.page({ path: '/de/blog/new', head, script: ours.script })
  const chosen = await site.page({ path: '/chosen', body: 'Chosen' })
  await frame.evaluate(() => {
    history.replaceState(null, '', '/de/blog/old?_storyblok_lang=de')
    addEventListener('pagehide', () =>
      parent.postMessage({ refreshes: window.updates.length }, '*'),
    )
  })
  await send({ action: 'change', storyId: 42, slug: 'blog/new', slugChanged: true })
  await send({ action: 'published', storyId: 42, slug: 'blog/new', slugChanged: false })
  await frame.waitForURL(`${renamed}?_storyblok_lang=de`)
  await expect.poll(() => page.evaluate(() => window.log)).toContainEqual({ refreshes: 0 })

  await frame.waitForFunction(() => window.controller?.connection.status.state === 'connected')
  await send({ action: 'published', storyId: 42, slug: 'blog/new', slugChanged: true })
  await frame.waitForFunction(() => window.updates.length === 1)

  await page.route(chosen, (route) => setTimeout(() => route.continue(), 1200))
  await send({ action: 'change', storyId: 42, slug: 'blog/newer', slugChanged: true })
  await page.evaluate((src) => (document.querySelector('iframe').src = src), chosen)
  await frame.waitForURL(chosen)
})

testUnlistedEditor(ours, [{ action: 'enterEditmode' }, { action: 'change', storyId: 42 }])
