// Each vendor's editor must hear the same of a matched field as of a marked one.
import { extractSources, stegaClean, stegaEncode } from '@inkpath/stega-encoder'
import { encodeSanityResult } from '@inkpath/stega-encoder/sanity'
import * as presentation from '../adapters/sanity-fixtures.js'
import { expect, overlayScript, test } from '../adapters/stand-in.js'
import { sourcesScript } from './script.js'

const unmarked = (html, marked) => stegaClean(html) + sourcesScript(extractSources(marked).sources)

const vendors = {
  contentful: {
    info: {
      origin: 'contentful.com',
      href: 'https://app.contentful.com/spaces/s/environments/e/entries/a/?focusedField=title&focusedLocale=en-US',
    },
    options: `locale: 'en-US'`,
    opens: ['method', 'TAGGED_FIELD_CLICKED'],
    read: ({ entryId, fieldId, locale }) => [entryId, fieldId, locale],
  },
  datocms: {
    info: {
      origin: 'datocms.com',
      href: 'https://shop.admin.datocms.com/editor/item_types/7/items/a/edit#fieldPath=title',
    },
    editor: String.raw`
      import Penpal from 'penpal'
      const source = '/item_types/(?<item_type_id>\\w+)/items/(?<item_id>\\w+)/edit#fieldPath=(?<field_path>.+)'
      const ignore = () => {}
      const onInit = () => ({ editUrlRegExp: { source, flags: '' } })
      const methods = { onInit, onPing: ignore, onStateChange: ignore, openItem: ignore }
      Penpal.connectToChild({ iframe: frame, methods })`,
    opens: ['methodName', 'openItem'],
    read: ({ args }) => args,
  },
  storyblok: {
    info: { data: { name: 'hero', space: '1', uid: 'u1', id: '42' } },
    editor: `addEventListener('message', ({ data }) => {
      if (data.action === 'initialized') send({ action: 'enterEditmode', storyId: 42 })
    })`,
    opens: ['action', 'edit'],
    read: ({ dataC }) => dataC,
  },
  strapi: {
    info: {
      strapiSource:
        'documentId=a&type=string&path=title&model=api::post.post&kind=collectionType&locale=en',
    },
    editor: `addEventListener('message', ({ data }) => {
      if (data.type === 'previewReady') send({ type: 'strapiScript', payload: { script: '' } })
    })`,
    opens: ['type', 'strapiFieldFocusIntent'],
    read: ({ payload }) => payload.path,
  },
}

for (const [name, { info, options = '', editor, opens, read }] of Object.entries(vendors)) {
  test(`${name} opens a matched field as it does a marked one`, async ({ open }) => {
    const script = overlayScript(name, `${name}({ origin: studioOrigin, ${options} })`)
    async function visit(body) {
      const { frame, next, connected } = await open({ body, script, editor })
      await connected()
      await frame.evaluate(() => window.controller.setEnabled(true))
      await frame.waitForFunction(() => window.controller.editables.length)
      await expect(async () => {
        await frame.dblclick('span')
        await next(...opens)
      }).toPass()
      return read(await next(...opens))
    }
    const marked = stegaEncode('Night ferry', info)
    const body = `<p><span>${marked}</span></p>`
    expect(await visit(unmarked(body, marked))).toEqual(await visit(body))
  })
}

presentation.test("Sanity's Presentation edits a matched field", async ({ page, present }) => {
  const { home, draft, loadHome, typeInStudio } = presentation
  const sourceMap = {
    documents: [{ _id: 'home', _type: 'page' }],
    paths: ['$'],
    mappings: { $: { type: 'value', source: { type: 'documentValue', document: 0, path: 0 } } },
  }
  const marked = encodeSanityResult(home, sourceMap, { studioUrl: '/studio' })
  const frame = await present({ body: unmarked(`<h1>${marked.title}</h1>`, marked) })
  await loadHome(frame)
  await typeInStudio(page, { title: 'From the form' })
  await expect(frame.locator('h1')).toHaveText('From the form')
  await frame.locator('h1').dblclick({ position: { x: 20, y: 20 } })
  await frame.getByRole('textbox', { name: 'Headline' }).fill('From the page')
  await expect.poll(() => draft(page)).toMatchObject({ title: 'From the page' })
})
