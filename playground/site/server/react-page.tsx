import { html, raw } from 'hono/html'
import { renderToString } from 'react-dom/server'
import { App } from '../app/app.js'
import type { PageData } from '../content.js'
import { htmlDocument } from './html-document.js'

export function reactPage(data: PageData) {
  const markup = raw(renderToString(<App initial={data} />))
  const body = html`<div id="app" data-page="${JSON.stringify(data)}">${markup}</div>`
  return htmlDocument(data, body, '/assets/app.js')
}
