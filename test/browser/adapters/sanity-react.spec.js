import { encodeSourceMap } from '@inkpath/stega-encoder'
import { encodeSanityResult } from '@inkpath/stega-encoder/sanity'
import {
  draft,
  expect,
  expectText,
  lastReceived,
  post,
  test,
  typeInStudio,
} from './sanity-fixtures.js'

const script = `
  import { at, defineOverlayPlugin, set, useDocuments, useLiveQuery, useSharedState, VisualEditing } from '@inkpath/react'
  import { sanity } from '@inkpath/studio-bridge/sanity'
  import { createRoot } from 'react-dom/client'

  const query = new URLSearchParams(location.search)
  const adapter = sanity({ origin: query.get('studio'), projectId: 'p1', dataset: query.get('dataset') ?? 'production' })
  const initial = JSON.parse(document.querySelector('#initial').textContent)

  function Exclaim({ node, field }) {
    const { getDocument } = useDocuments()
    const suffix = useSharedState('suffix') ?? '.'
    const append = async ({ getSnapshot }) => [at(node.path, set((await getSnapshot()).title + suffix))]
    return <button onClick={() => getDocument(node.id).patch(append)}>Add {suffix} to {field.title}</button>
  }
  const plugins = [defineOverlayPlugin(() => ({ type: 'hud', name: 'exclaim', component: Exclaim }))()]

  function Page() {
    const { data, error } = useLiveQuery('*[_id == $id][0]{"heading": title}', { id: 'home' }, { initial })
    return <><h1><span>{data.heading}</span></h1><p id="error">{error}</p></>
  }
  createRoot(document.querySelector('main')).render(
    <><Page /><VisualEditing adapter={adapter} plugins={plugins} refresh={() => {}} /></>,
  )`

const sourceMap = {
  documents: [{ _id: 'drafts.home', _type: 'page' }],
  paths: ["$['title']"],
  mappings: {
    "$['heading']": { type: 'value', source: { type: 'documentValue', document: 0, path: 0 } },
  },
}
const result = { heading: 'From the server' }
const marked = {
  "Sanity's": encodeSanityResult(result, sourceMap, { studioUrl: '/studio' }),
  default: encodeSourceMap(result, sourceMap, { origin: 'cms' }),
}

const bodyWith = (data = marked.default) =>
  `<main></main><script id="initial" type="application/json">${JSON.stringify({ data, sourceMap })}</script>`

for (const [kind, data] of Object.entries(marked)) {
  test(`a live query with ${kind} marks follows the Studio and stays editable`, async ({
    page,
    present,
  }) => {
    const frame = await present({ script, body: bodyWith(data) })
    const heading = frame.locator('h1 span')
    await expectText(heading, 'Welcome')
    await typeInStudio(page, { title: 'A draft' })
    await expectText(heading, 'A draft')
    expect(await lastReceived(page, 'loader/documents')).toMatchObject({
      projectId: 'p1',
      documents: [{ _id: 'home', _type: 'page' }],
    })

    await page.evaluate(() => window.studio.setPerspective('published'))
    await expectText(heading, 'Welcome')
    await page.evaluate(() => window.studio.setPerspective('drafts'))
    await expectText(heading, 'A draft')

    // The Studio already runs this query, and sends `loader/perspective` only once.
    await frame.goto(frame.url())
    await expectText(heading, 'A draft')

    await heading.dblclick()
    await expect
      .poll(() => lastReceived(page, 'visual-editing/focus'))
      .toMatchObject({
        id: 'home',
        type: 'page',
        // The form is to open, but not to take the keyboard.
        path: '_id',
      })
    await frame.getByRole('textbox', { name: 'Headline' }).fill('Typed here')
    await expectText(heading, 'Typed here')
    await expect.poll(() => draft(page)).toMatchObject({ title: 'Typed here' })
  })
}

test('a live query for another dataset says so', async ({ present }) => {
  const frame = await present({ script, body: bodyWith(), query: 'dataset=staging' })
  await expect(frame.locator('#error')).toContainText(
    'shows p1/production, but sanity() was given p1/staging',
  )
})

test('a plugin reads the schema and shared state, and ten quick clicks append ten', async ({
  page,
  present,
}) => {
  const frame = await present({ script, body: bodyWith(), state: { suffix: '?' } })
  const heading = frame.locator('h1 span')
  await expectText(heading, 'Welcome')
  await heading.hover()
  const button = frame.getByRole('button', { name: /^Add/ })
  await expect(button).toHaveText('Add ? to Headline')
  await post(page, 'presentation/shared-state', { key: 'suffix' })
  await expect(button).toHaveText('Add . to Headline')
  await post(page, 'presentation/shared-state', { key: 'suffix', value: '!' })
  await expect(button).toHaveText('Add ! to Headline')

  await button.click({ clickCount: 10 })
  await expect.poll(() => draft(page)).toMatchObject({ title: 'Welcome!!!!!!!!!!' })
  await expectText(heading, 'Welcome!!!!!!!!!!')
})
