import { fetchStrapi } from '@inkpath/studio-bridge/strapi'

const POPULATE = [
  ...['cover', 'gallery', 'banner', 'links', 'desk'].map((name) => `populate[${name}]=true`),
  'populate[sections][populate]=*',
].join('&')

const escape = (text) => String(text ?? '').replace(/[&<>"]/g, (one) => `&#${one.charCodeAt(0)};`)
const all = (items, render) => (items ?? []).map(render).join('')
const link = ({ label, url }) => `<a href="${escape(url)}">${escape(label)}</a> `
const leaf = ({ text, bold }) => (bold ? `<b>${escape(text)}</b>` : `<span>${escape(text)}</span>`)
const blocks = (value) => all(value, ({ children }) => `<p>${all(children, leaf)}</p>`)
const markdown = (text) => escape(text).replace(/\*\*([^*]+)\*\*/g, '<b>$1</b>')

const section = (value) =>
  value.__component === 'shared.hero'
    ? `<h3>${escape(value.heading)}</h3>${all(value.buttons, link)}`
    : `<blockquote><p>${escape(value.text)}</p>${blocks(value.body)}</blockquote>`

function render(origin, article, others) {
  const image = ({ url, alternativeText }) =>
    `<img src="${escape(origin + url)}" alt="${escape(alternativeText)}"> `
  const views = `documentId=${article.documentId}&path=views&locale=${article.locale}`
  return `<main>
    <h1>${escape(article.title)}</h1><p id="suffix">${escape(article.titleSuffix)}</p>
    <p id="facts" class="${escape(article.category)}">${new Date(article.day).getUTCFullYear()}</p>
    <p><span id="views" data-strapi-source="${escape(views)}">${article.views}</span> views</p>
    <p id="desk">${escape(article.desk.name)}</p>
    <p id="cover">${image(article.cover)}</p><p id="gallery">${all(article.gallery, image)}</p>
    <p id="markdown">${markdown(article.markdown)}</p><div id="body">${blocks(article.body)}</div>
    <p>${link(article.banner)}</p><p>${all(article.links, link)}</p>${all(article.sections, section)}
    <aside>${all(others, ({ title }) => `<h2>${escape(title)}</h2>`)}</aside></main>`
}

/** A site that renders an article, and the titles of the others, for each request. */
export async function serveSite(site, strapi) {
  const script = `
    import { createVisualEditing } from '@inkpath/overlay'
    import { strapi } from '@inkpath/studio-bridge/strapi'
    const { connection } = createVisualEditing({ adapter: strapi({ origin: '${strapi.origin}' }) })
    connection.onStatus(({ state }) => (document.body.dataset.status = state))`
  const head = '<style>body{font:16px/1.3 sans-serif;margin:40px;background:white}</style>'
  const shell = await (await fetch(await site.page({ path: '/shell', head, script }))).text()

  const articles = async (draft) => {
    const headers = { authorization: `Bearer ${strapi.token}` }
    const url = `${strapi.origin}/api/articles?${POPULATE}&status=draft&sort=createdAt`
    return (await fetchStrapi(url, { draft, headers })).data
  }

  site.route('/', async (request, response) => {
    const [article, ...others] = await articles(true)
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' })
    response.end(shell.replace('<body>', () => `<body>${render(strapi.origin, article, others)}`))
  })

  /** The first article as the API gives it, without marks. */
  return async () => (await articles(false))[0]
}
