import { stegaClean } from '@inkpath/stega-encoder'
import { encodeSanityResult } from '@inkpath/stega-encoder/sanity'
import { expect, test as base } from '../../harness/test.js'

export { expect }

export const home = {
  _id: 'home',
  _type: 'page',
  _rev: 'r1',
  title: 'Welcome',
  views: 7,
  rows: ['One', 'Two', 'Three'].map((label) => ({
    _key: label.toLowerCase(),
    _type: 'row',
    label,
  })),
}

const field = (name, title, value) => ({ [name]: { type: 'objectField', name, title, value } })
const row = { type: 'object', fields: field('label', 'Label', { type: 'string' }) }
const fields = {
  ...field('title', 'Headline', { type: 'string' }),
  ...field('views', 'Views', { type: 'number' }),
  ...field('rows', 'Rows', { type: 'array', of: { type: 'arrayItem', name: 'row', value: row } }),
}
const schema = [{ type: 'document', name: 'page', title: 'Page', fields }]

const sourceMapOf = ({ _id, _type }) => ({
  documents: [{ _id, _type }],
  paths: ['$'],
  mappings: { $: { type: 'value', source: { type: 'documentValue', document: 0, path: 0 } } },
})

function render(document) {
  const { title, views, rows } = encodeSanityResult(document, sourceMapOf(document), {
    studioUrl: '/studio',
  })
  const node = { baseUrl: '/studio', id: 'drafts.home', type: 'page', path: 'views' }
  const item = ({ _key, label }) =>
    `<li data-sanity="id=home;type=page;path=rows:${_key};base=%2Fstudio"><span>${label}</span></li>`
  return `<h1>${title}</h1><p id="views" data-sanity='${JSON.stringify(node)}'>${views}</p>
    <ul>${rows.map(item).join('')}</ul>`
}

const PLAIN_SITE = `
  import { createVisualEditing } from '@inkpath/overlay'
  import { sanity } from '@inkpath/studio-bridge/sanity'
  const query = new URLSearchParams(location.search)
  const record = (name) => (value) => void (window[name] ??= []).push(value)
  const storeView = (view) => new Promise((done) => setTimeout(done, 200)).then(() => record('updates')({ view }))
  window.controller = createVisualEditing({
    adapter: sanity({ origin: query.get('studio'), onViewChange: query.has('views') ? storeView : undefined }),
    refresh: record('updates'),
    history: { subscribe: (report) => ((window.report = report), () => {}), update: record('routes') },
  })`

const STUDIO = `
  import { startPresentation } from './browser/adapters/sanity-presentation.js'
  window.heard = []
  addEventListener('message', ({ data }) => heard.push(data))
  window.start = (options) => void (window.studio = startPresentation(options))`

export const test = base.extend({
  /** Opens the site in Presentation and gives its frame. Errors on either page fail the test. */
  present: async ({ page, site, studio }, provide) => {
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    await provide(
      async ({ script = PLAIN_SITE, body, query = '', at = studio, ...options } = {}) => {
        const head = '<style>body{margin:60px;font:16px/1.5 sans-serif}li{padding:12px}</style>'
        await site.page({ head, script, body: body ?? render(home) })
        const frame = '<iframe width="900" height="600"></iframe>'
        await page.goto(await at.page({ body: frame, script: STUDIO }))
        const url = `${site.origin}/?studio=${studio.origin}&${query}`
        await page.evaluate((given) => window.start(given), {
          url,
          documents: [home],
          schema,
          ...options,
        })
        await page.frameLocator('iframe').locator('h1').waitFor()
        if (at === studio) await expectChannel(page, 'visual-editing', 'connected')
        return page.frames()[1]
      },
    )
    expect(errors).toEqual([])
  },
})

export const expectChannel = (page, name, status) =>
  expect.poll(() => page.evaluate((key) => window.studio.status[key], name)).toBe(status)

/** The payloads of this type that the Studio has received. */
export const received = (page, name) =>
  page.evaluate(
    (type) => window.studio.log.filter((one) => one.type === type).map(({ data }) => data),
    name,
  )

export const lastReceived = async (page, name) => (await received(page, name)).at(-1)

export const post = (page, ...message) =>
  page.evaluate((all) => window.studio.post(...all), message)

export const draft = (page) => page.evaluate(() => window.studio.find('drafts.home'))

/** Changes the draft as the Studio's form would. */
export const typeInStudio = (page, set) =>
  page.evaluate((values) => {
    const createIfNotExists = { ...window.studio.find('home'), _id: 'drafts.home' }
    window.studio.write({ createIfNotExists }, { patch: { id: 'drafts.home', set: values } })
  }, set)

/** While an editor types, the site's own element comes before its stand-in. */
export const expectText = (locator, text) =>
  expect.poll(async () => stegaClean(await locator.first().textContent())).toBe(text)

/** Waits for editing, which starts by fetching the page's document, and sets `window.home`. */
export async function loadHome(frame) {
  await frame.page().waitForFunction(() => window.studio.fetched)
  await frame.evaluate(async () => {
    window.home = (await window.controller.loadStore()).getDocument('home')
    await window.home.getSnapshot()
  })
}
