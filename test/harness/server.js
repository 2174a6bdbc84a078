import { once } from 'node:events'
import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { fromSource } from './entries.js'

const testFolder = fileURLToPath(new URL('..', import.meta.url))
const bundles = new Map()

/** Bundles as a site would, with split chunks, so that loading on demand is really tested. */
function bundle(script, mode, alias) {
  const key = JSON.stringify([mode, alias, script])
  if (!bundles.has(key)) {
    const folder = `/scripts/${bundles.size}`
    const built = build({
      stdin: { contents: script, resolveDir: testFolder, loader: 'jsx' },
      bundle: true,
      alias,
      splitting: true,
      format: 'esm',
      jsx: 'automatic',
      outdir: folder,
      entryNames: 'main',
      conditions: fromSource ? ['inkpath-source'] : [],
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      write: false,
      logLevel: 'silent',
    })
    bundles.set(
      key,
      built.then(({ outputFiles }) => ({ entry: `${folder}/main.js`, outputFiles })),
    )
  }
  return bundles.get(key)
}

/** A loopback server on a free port, serving only what a test puts on it. */
export async function startServer(hostname) {
  const routes = new Map()
  const server = createServer((request, response) => {
    const route = routes.get(new URL(request.url, 'http://host').pathname)
    if (route) route(request, response)
    else response.writeHead(request.url === '/favicon.ico' ? 204 : 404).end()
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const origin = `http://${hostname}:${server.address().port}`

  function route(path, handler) {
    routes.set(path, handler)
    return origin + path
  }

  function file(path, type, content, headers) {
    return route(path, (request, response) => {
      response.writeHead(200, { 'content-type': `${type}; charset=utf-8`, ...headers })
      response.end(typeof content === 'function' ? content(request) : content)
    })
  }

  /**
   * Serves a page and returns its URL. `body` is HTML or a function that renders it for each
   * request. `script` is the source of a module, with imports and JSX, resolved from `test/`.
   * `alias` replaces packages, as esbuild's option does.
   */
  async function page({
    path = '/',
    head = '',
    body = '',
    script,
    headers,
    mode = 'development',
    alias,
  }) {
    let tag = ''
    if (script) {
      const { entry, outputFiles } = await bundle(script, mode, alias)
      for (const output of outputFiles) file(output.path, 'text/javascript', output.text)
      tag = `<script type="module" src="${entry}"></script>`
    }
    const html = (request) =>
      `<!doctype html><html lang="en"><head><title>Test page</title>${head}${tag}</head>` +
      `<body>${typeof body === 'function' ? body(request) : body}</body></html>`
    return file(path, 'text/html', html, headers)
  }

  function close() {
    server.closeAllConnections()
    server.close()
  }

  return { origin, route, file, page, close }
}
