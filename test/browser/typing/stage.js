// A studio and a site that need no help from the test runner, so that Firefox and the benchmark can use them.
import { fileURLToPath } from 'node:url'
import { startServer } from '../../harness/server.js'

const ARTICLE = JSON.stringify(fileURLToPath(new URL('article.js', import.meta.url)))

const studioScript = `
  import { applyPatches, connectStudio, createDocumentStore } from '@inkpath/studio-bridge'
  window.saved = await (await fetch('/story')).json()
  let revision = 1
  const snapshot = () => ({ id: 'ferry', value: saved, revision })
  const documents = createDocumentStore({
    load: async () => snapshot(),
    async save({ mutations }) {
      saved = applyPatches(saved, mutations.flatMap(({ patches }) => patches))
      revision++
      return [snapshot()]
    },
  })
  const target = document.querySelector('iframe')
  connectStudio({ target, previewOrigin: target.src, documents, onFocus() {} })`

/** `render()` draws the page again, as a site does when its own state changes. */
const siteScript = (draw) => `
  import { createVisualEditing } from '@inkpath/overlay'
  import { encodeDocument } from '@inkpath/stega-encoder'
  import { renderArticle } from ${ARTICLE}
  const main = document.querySelector('main')
  let story = await (await fetch('/story')).json()
  let likes = 0
  ${draw}
  window.render = () => draw(encodeDocument(story, { origin: 'test', id: 'ferry' }), likes++)
  render()
  const controller = createVisualEditing({
    allowedOrigins: new URLSearchParams(location.search).get('studio'),
    refresh: () => render((story = handle.get())),
  })
  const handle = (await controller.loadStore()).getDocument('ferry')
  await handle.getSnapshot()
  window.ready = true`

const sites = {
  'plain HTML': `
    function draw({ title, label, body }, likes) {
      main.innerHTML = '<h1>' + title + ' has ' + likes + ' likes</h1>' +
        '<a href="/away"><button>Go ' + label + '</button></a><div>' + renderArticle(body) + '</div>'
    }`,
  React: `
    import { createRoot } from 'react-dom/client'
    import { flushSync } from 'react-dom'
    const root = createRoot(main)
    const draw = ({ title, label, body }, likes) => flushSync(() => root.render(
      <>
        <h1 className={'likes-' + likes}>{title} has {likes} likes</h1>
        <a href="/away"><button key={likes}>Go {label}</button></a>
        <div>
          {body.map(({ _key, children }) => (
            <p key={_key}>
              {children.map(({ _key, text, marks }) => (marks.length ? <b key={_key}>{text}</b> : text))}
            </p>
          ))}
        </div>
      </>
    ))`,
}

export const siteKinds = Object.keys(sites)

/** Serves a story on two origins, and gives the studio's URL. */
export async function serveStage(kind, story, mode) {
  const [site, studio] = [await startServer('127.0.0.1'), await startServer('localhost')]
  for (const server of [site, studio])
    server.file('/story', 'application/json', JSON.stringify(story))
  const preview = await site.page({
    body: '<main style="margin: 60px"></main>',
    script: siteScript(sites[kind]),
    mode,
  })
  const style = 'position: fixed; inset: 0; width: 100%; height: 100%; border: 0'
  const body = `<iframe title="Preview" style="${style}" src="${preview}?studio=${studio.origin}"></iframe>`
  return {
    url: await studio.page({ body, script: studioScript, mode }),
    close: () => [site, studio].forEach((server) => server.close()),
  }
}
