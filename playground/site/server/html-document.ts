import { html } from 'hono/html'
import type { PageData } from '../content.js'
import { pageTitle } from '../page-title.js'

/** `html` escapes every value that is not itself the result of `html` or `raw`. */
export function htmlDocument(data: PageData, body: ReturnType<typeof html>, script?: string) {
  return html`<!doctype html>
    <html lang="en" data-studio="${data.draftMode ? data.cmsOrigin : ''}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${pageTitle(data)}</title>
        <link rel="icon" href="${data.cmsOrigin}/images/lighthouse.svg" />
        <link rel="stylesheet" href="/assets/style.css" />
        ${script && html`<script type="module" src="${script}"></script>`}
      </head>
      <body>
        ${body}
      </body>
    </html>`
}
