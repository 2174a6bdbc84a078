import { createDraftMode } from '@inkpath/studio-bridge/draft-mode'

/**
 * Puts draft mode's routes on a server, and a page at /story that says what it shows. `script` runs
 * in draft mode only.
 */
export async function serveDraftSite(
  site,
  { options, script, head, headers, heading = '<h1>Draft</h1>', lostCookies = 0 } = {},
) {
  const draft = createDraftMode({ secret: 'test secret', ...options })
  const exits = []

  for (const action of ['enable', 'disable']) {
    site.route(`/api/${action}`, async ({ url, method, headers }, response) => {
      // As behind a proxy, the handlers do not see the public origin.
      const answer = await draft[action](
        new Request(`http://app.invalid${url}`, { method, headers }),
      )
      if (action === 'disable') exits.push(answer.status)
      const sent = Object.fromEntries(answer.headers)
      if (lostCookies-- > 0) delete sent['set-cookie']
      response.writeHead(answer.status, sent).end(await answer.text())
    })
  }

  const exit = '<a href="/api/disable">Exit</a>'
  const pages = await Promise.all([
    site.page({ path: '/published', body: '<h1>Published</h1>' }),
    site.page({ path: '/editor', body: '<h1>Published, for an editor</h1>', script, head }),
    site.page({ path: '/draft', body: heading + exit, script, head }),
  ])
  const [publishedHtml, editorHtml, draftHtml] = await Promise.all(
    pages.map(async (url) => (await fetch(url)).text()),
  )
  const storyUrl = site.route('/story', async (request, response) => {
    const sent = { headers: new Headers(request.headers) }
    const withoutDrafts = (await draft.isEnabled(sent)) ? editorHtml : publishedHtml
    response.writeHead(200, {
      'content-type': 'text/html',
      'cache-control': 'no-store',
      ...headers,
    })
    response.end((await draft.perspective(sent)) === 'drafts' ? draftHtml : withoutDrafts)
  })

  const previewUrl = (redirect = '/story', origin = site.origin) =>
    draft.createPreviewUrl({ url: `${origin}/api/enable`, redirect })
  return { storyUrl, previewUrl, exits }
}

/** Opens a page of `studio` that frames `url`, and returns the frame. */
export async function openFramed(page, studio, url) {
  await page.goto(
    await studio.page({ body: `<iframe width="800" height="500" src="${url}"></iframe>` }),
  )
  return page.frames()[1]
}
