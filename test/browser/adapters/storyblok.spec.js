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
  if (data.action === 'initialized') send({ action: 'enterEditmode', storyId: 42, componentNames: {} })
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

  await send({ action: 'editedBlok', blok: { _uid: 'u2' } })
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

testUnlistedEditor(ours, [{ action: 'enterEditmode' }, { action: 'change', storyId: 42 }])
