import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { studioBuild } from '../prepare-studio.js'

const files = new Map([
  ...readdirSync(studioBuild).map((name) => [`/${name}`, join(studioBuild, name)]),
  ['/schema.js', new URL('schema.js', import.meta.url)],
])

/** Serves the built Studio, whose page is the same for every path. */
export async function serveStudio(settings) {
  const page = `<!doctype html><html lang="en"><title>Studio</title>
    <link rel="stylesheet" href="/main.css">
    <style>html, body, #studio { height: 100%; margin: 0 }</style>
    <script>window.settings = ${JSON.stringify(settings)}</script>
    <script type="module" src="/main.js"></script>
    <div id="studio"></div>`
  const server = createServer(({ url }, response) => {
    const file = files.get(url)
    const type = !file ? 'html' : url.endsWith('.css') ? 'css' : 'javascript'
    response.writeHead(200, { 'content-type': `text/${type}; charset=utf-8` })
    response.end(file ? readFileSync(file) : page)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')

  return {
    origin: `http://localhost:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}
