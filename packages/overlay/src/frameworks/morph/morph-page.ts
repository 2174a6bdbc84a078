// A refresh for pages that a server renders with no router: fetch the page again, and change only
// what differs. The browser's state survives because the elements do.

import type { Update } from '@inkpath/studio-bridge'
import { fetchPage, pageUrl } from '../../page/fetch-page.js'
import { lacksIslandCode } from './astro-islands.js'
import { morphBody, runsCode } from './morph-body.js'
import { updateHead } from './update-head.js'

declare global {
  interface DocumentEventMap {
    /** The page has been morphed, so elements that a script should enhance may be new. */
    'edit:morph': Event
  }
}

/** A page's files and modules. A query may only defeat caches, and an inline script may be data. */
const programsOf = (page: Document) =>
  [...page.querySelectorAll('script')]
    .filter((script) => runsCode(script) && (script.src || script.type === 'module'))
    .map((script) => script.src.split('?')[0] || script.text)

function needsNewCode(fresh: Document): boolean {
  const loaded = new Set(programsOf(document))
  return programsOf(fresh).some((program) => !loaded.has(program)) || lacksIslandCode(fresh)
}

/**
 * A `refresh` that fetches the page and morphs it, keeping scroll, focus and what was entered in
 * forms. It gives `false`, which asks for a reload, if the page has moved, is gone, or needs a
 * script that it has not run.
 */
export async function morphPage(update: Update = {}): Promise<boolean> {
  if (update.live) return true
  const url = pageUrl()
  const { status, responseURL, responseXML: fresh } = await fetchPage(url)
  // A router has gone on to another page meanwhile, which it may have fetched before the change.
  if (url !== pageUrl()) return morphPage(update)
  if (status === 404 || status === 410 || responseURL !== url) return false
  if (status >= 300) throw new Error(`${url} answered ${status}.`)
  if (!fresh?.body) throw new Error(`${url} answered with no HTML.`)

  // Scripts are off in a fetched document, so it holds as elements what a page holds as text.
  for (const fallback of fresh.querySelectorAll('noscript')) fallback.remove()
  if (needsNewCode(fresh)) return false
  updateHead(fresh)
  morphBody(fresh.body)
  document.dispatchEvent(new Event('edit:morph'))
  return true
}
