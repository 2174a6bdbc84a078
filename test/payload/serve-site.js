import { editAttributes } from '@inkpath/stega-encoder'

const STYLE = `<style>
  body { font: 17px/1.5 Georgia, serif; margin: 32px auto; padding: 0 32px; max-width: 36em }
  html { background: #fdfcf8; color: #222 }
  h1, h2 { line-height: 1.2; margin: 0.6em 0 }
  p { margin: 0.6em 0 }
  img { width: 100%; height: 56px }
  aside, section { border-left: 3px solid #c83c3c; padding: 2px 16px; margin: 12px 0 }
  a, li { margin-right: 16px }
  li { display: inline-block }
  ul { padding: 0 }
</style>`

const escape = (text) => String(text ?? '').replace(/[&<>"]/g, (one) => `&#${one.charCodeAt(0)};`)
const all = (items, render) => (items ?? []).map(render).join('')

function lexical(node) {
  const inner = all(node?.children, lexical)
  if (node?.type === 'text')
    return node.format & 1 ? `<b>${escape(node.text)}</b>` : escape(node.text)
  if (node?.type === 'block') return `<aside>${escape(node.fields.note)}</aside>`
  if (node?.type === 'link') return `<a href="${escape(node.fields.url)}">${inner}</a>`
  const tag = node?.tag ?? { paragraph: 'p', quote: 'blockquote', listitem: 'li' }[node?.type]
  return tag ? `<${tag}>${inner}</${tag}>` : inner
}

/** `at` gives the attribute for a field that has no text to hold a mark. */
function render(origin, page, footer, at) {
  const link = ({ label, url }) => `<a href="${escape(url)}">${escape(label)}</a>`
  const section = ({ id, blockType, heading, buttons, text }) =>
    `<section ${at(`layout[_key=="${id}"]`)}>${
      blockType === 'hero'
        ? `<h2>${escape(heading)}</h2><p>${all(buttons, link)}</p>`
        : `<div>${lexical(text?.root)}</div>`
    }</section>`
  return `<main>
    <h1>${escape(page.title)}</h1>
    <p id="intro">${escape(page.intro)}</p>
    <p id="author">${escape(page.author?.name)}</p>
    ${page.cover ? `<img src="${escape(origin + page.cover.url)}" alt="${escape(page.cover.alt)}">` : ''}
    <div id="body">${lexical(page.body?.root)}</div>
    ${all(page.layout, section)}
    <p><span id="edition">${escape(page.edition)}</span> · <span id="verdict">${escape(page.verdict)}</span></p>
    <p><span id="kites" ${at('kites')}>${escape(page.kites)}</span> kites, mood:
      <span id="tone" ${at('tone')}>${escape(page.tone)}</span></p>
    <ul>${all(page.keywords, (word) => `<li>${escape(word)}</li>`)}</ul>
    <p id="credit">${escape(page.credit?.line)}</p>
    <p id="teaser">${escape(page.teaser?.line)}</p>
  </main><footer>${escape(footer.notice)}</footer>`
}

/** A site that renders an article's draft for each request. Set `marks` on the result to switch. */
export async function serveSite(site, { origin, api }) {
  const settings = { marks: true }
  const script = `
    import { createVisualEditing } from '@inkpath/overlay'
    window.editing = createVisualEditing({ allowedOrigins: '${origin}' })
    editing.connection.onStatus(({ state }) => (document.body.dataset.status = state))`
  const shell = await (await fetch(await site.page({ path: '/shell', head: STYLE, script }))).text()

  async function renderPage(given) {
    const type = given.get('collection') === 'posts' ? 'posts' : 'pages'
    const [id, locale] = [`${type}/${Number(given.get('id'))}`, given.get('locale') ?? 'en']
    const query = new URLSearchParams({ draft: true, depth: 1, locale })
    if (settings.marks) query.set('inkpath', 'marks')
    const [page, footer] = await Promise.all([
      api(`/${id}?${query}`),
      api(`/globals/footer?${query}`),
    ])
    const at = (path) =>
      Object.entries(editAttributes(settings.marks ? { data: { id, type, locale, path } } : null))
        .map(([name, value]) => `${name}="${escape(value)}"`)
        .join(' ')
    return render(origin, page, footer, at)
  }

  site.route('/', async (request, response) => {
    const body = await renderPage(new URL(request.url, origin).searchParams).catch(escape)
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
    response.end(shell.replace('<body>', () => `<body>${body}`))
  })
  return settings
}
