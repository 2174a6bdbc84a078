import { Hono } from 'hono'
import { html, raw } from 'hono/html'

const built = {
  title: 'Harbour noticeboard',
  intro: 'This page was built once, has no marks, and needs no studio. Double-click any text.',
  notices: [
    { _key: 'dinghy', heading: 'Dinghy for sale', text: 'Twelve feet, and dry on most days.' },
    { _key: 'crew', heading: 'Crew wanted', text: 'For Saturday races. We bring the sandwiches.' },
    { _key: 'oar', heading: 'Found: one oar', text: 'Ask at the harbour office before Friday.' },
  ],
}

const sources = JSON.stringify({ documents: [{ id: 'noticeboard', value: built }] })

/** What a static site's generator would write, with the document printed beside its text. */
const page = html`<!doctype html>
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${built.title}</title>
      <link rel="stylesheet" href="/assets/style.css" />
      <script type="module" src="/assets/static.js"></script>
    </head>
    <body>
      <div id="app">
        <main class="letter">
          <header class="page-header">
            <h1>${built.title}</h1>
            <p>${built.intro}</p>
          </header>
          <div class="sections">
            ${built.notices.map(
              ({ heading, text }) =>
                html`<section class="note">
                  <h2>${heading}</h2>
                  <p>${text}</p>
                </section>`,
            )}
          </div>
        </main>
      </div>
      <script type="application/json" data-edit-sources>
        ${raw(sources.replaceAll('<', '\\u003c'))}
      </script>
    </body>
  </html>`

/** The page, and the least that `restSource` needs of a backend. Edits last until it stops. */
export function noticeboard(): Hono {
  let stored: unknown = built
  let version = Date.now()
  return new Hono()
    .get('/noticeboard', (context) => context.html(page))
    .get('/api/noticeboard', (context) =>
      context.json(stored as object, 200, { ETag: `"${version}"` }),
    )
    .put('/api/noticeboard', async (context) => {
      const value: unknown = await context.req.json().catch(() => undefined)
      if (context.req.header('If-Match') !== `"${version}"`) return context.body(null, 412)
      if (!value || typeof value !== 'object')
        return context.json({ message: 'Send a JSON object.' }, 400)
      stored = value
      version++
      return context.body(null, 204)
    })
}
