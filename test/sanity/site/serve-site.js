// A server-rendered site, set up as the manual says, with Sanity's own marks and secret check.
import { createDraftMode } from '@inkpath/studio-bridge/draft-mode'
import { sanityAuthorize } from '@inkpath/studio-bridge/sanity'
import { stegaEncodeSourceMap } from '@sanity/client/stega'
import { validatePreviewUrl } from '@sanity/preview-url-secret'
import { project } from '../api/start-api.js'
import { teasers } from './content.js'

const QUERY = '*[_id == $id][0]'

const STYLES = `<style>
  body { margin: 40px 60px; font: 16px/1.4 sans-serif; background: white }
  ul { display: flex; gap: 16px; padding: 0; list-style: none }
  li { padding: 16px 32px; border: 1px solid silver }
  aside { columns: 3 }
  aside p { margin: 0 0 28px }
</style>`

const escape = (text) => String(text ?? '').replace(/[&<>"]/g, (one) => `&#${one.charCodeAt(0)};`)
const all = (items, render) => (items ?? []).map(render).join('')
const span = ({ text, marks }) => (marks.length ? `<b>${escape(text)}</b>` : escape(text))

function renderPage(page, notice, others) {
  const list = (name) => {
    const item = (value, index) =>
      `<li data-sanity="id=${page._id};type=page;path=${name}:${value._key ?? index};base=%2F">
        <span>${escape(value.heading ?? value.label ?? value.words ?? value)}</span></li>`
    return `<ul id="${name}">${all(page[name], item)}</ul>`
  }
  return `<nav><a href="/">Home</a> <a href="/about">About</a></nav>
    <h1><span>${escape(page.title)}</span></h1><p id="summary"><span>${escape(page.summary)}</span></p>
    <div id="body">${all(page.body, ({ children }) => `<p>${all(children, span)}</p>`)}</div>
    ${all(['cards', 'steps', 'sections', 'tags'], list)}
    <p id="notice"><span>${escape(notice.message)}</span></p>
    <aside>${all(others, ({ summary }) => `<p><span>${escape(summary)}</span></p>`)}</aside>`
}

const script = ({ studioOrigin, storesView, reloads }) => `
  import { createVisualEditing } from '@inkpath/overlay'
  import { watchQuery } from '@inkpath/studio-bridge'
  import { sanity } from '@inkpath/studio-bridge/sanity'

  function onViewChange({ perspective }) {
    document.cookie = 'view=' + perspective + '; Path=/; SameSite=None; Secure; Partitioned'
  }
  async function refresh() {
    if (initial) return
    const html = await (await fetch(location.href)).text()
    const main = new DOMParser().parseFromString(html, 'text/html').querySelector('main')
    document.querySelector('main').replaceWith(main)
  }
  const initial = JSON.parse(document.querySelector('main').dataset.initial ?? null)
  window.controller = createVisualEditing({
    adapter: sanity({
      origin: '${studioOrigin}',
      ...${JSON.stringify(project)},
      liveEdit: ['notice'],
      ${storesView ? 'onViewChange' : ''}
    }),
    ${reloads ? '' : 'refresh'}
  })
  controller.connection.onStatus(({ state }) => (document.body.dataset.status = state))
  if (initial) {
    watchQuery(controller.connection, { query: '${QUERY}', params: { id: 'about' }, initial }, ({ data }) => {
      document.querySelector('h1 span').textContent = data.title
    })
  }`

/** With `storesView` it keeps the Studio's view in a cookie. With `reloads` it has no `refresh`. */
export async function serveSite(site, api, options) {
  const client = {
    config: () => ({ token: 'stand-in' }),
    withConfig: () => client,
    fetch: async (query, params) => (await api.query(query, params)).result,
  }
  const draft = createDraftMode({
    secret: 'test secret',
    authorize: sanityAuthorize((url) => validatePreviewUrl(client, url)),
  })
  const requestOf = ({ url, headers }) => new Request(site.origin + url, { headers })
  const shellUrl = await site.page({ path: '/shell', head: STYLES, script: script(options) })
  const shell = await (await fetch(shellUrl)).text()

  site.route('/api/draft/enable', async (request, response) => {
    const answer = await draft.enable(requestOf(request))
    response.writeHead(answer.status, [...answer.headers].flat()).end(await answer.text())
  })

  function route(path, render) {
    site.route(path, async (incoming, response) => {
      const request = requestOf(incoming)
      if (!(await draft.isEnabled(request))) return response.writeHead(401).end('Not in draft mode')
      const stored = /\bview=([^;]+)/.exec(incoming.headers.cookie)?.[1]
      const perspective = stored ?? (await draft.perspective(request))
      async function load(id) {
        const { result, resultSourceMap: sourceMap } = await api.query(QUERY, { id }, perspective)
        const stega = { enabled: true, studioUrl: options.studioOrigin }
        return { data: stegaEncodeSourceMap(result, sourceMap, stega), sourceMap }
      }
      const main = await render(load)
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
      response.end(shell.replace('<body>', () => `<body>${main}`))
    })
  }

  const pageOf = (id, others) => async (load) => {
    const loaded = await Promise.all([id, 'notice', ...others.map(({ _id }) => _id)].map(load))
    const [page, notice, ...rest] = loaded.map(({ data }) => data)
    return `<main>${renderPage(page, notice, rest)}</main>`
  }
  route('/', pageOf('home', []))
  route('/about', pageOf('about', []))
  route('/teasers', pageOf('about', teasers))
  // Only its live query can change this page: its `refresh` does nothing.
  route('/live', async (load) => {
    const initial = await load('about')
    return `<main data-initial="${escape(JSON.stringify(initial))}">
      <h1><span>${escape(initial.data.title)}</span></h1></main>`
  })
}
