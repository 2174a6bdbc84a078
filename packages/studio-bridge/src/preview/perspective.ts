// A server learns the studio's perspective from a cookie, which this keeps in step. Other tabs of
// the same studio share the cookie, so each page takes it back whenever it fetches content.

import { attempt } from '@inkpath/stega-encoder/internal'
import type { Perspective } from '../protocol/messages.js'
import { cookieAttributes, PERSPECTIVE_COOKIE } from '../protocol/perspective-cookie.js'
import { wasReloaded } from './navigation.js'
import type { PreviewConnection, PreviewOptions } from './preview-connection.js'
import { pageLinkOf } from './page-link.js'
import { tabStorage } from './tab-storage.js'

/** Present if this tab last asked its server for published content. */
const ASKED_KEY = 'inkpath:asked-published'
/** When this tab's last refresh for a perspective ended. */
const ENDED_KEY = 'inkpath:perspective'
/** Present once this tab's server has answered differently for the two perspectives. */
const FOLLOWS_KEY = 'inkpath:server-follows'
/** A reload that begins this soon after a refresh may be its work. Refreshing again would loop. */
const LOOP_MS = 2000

/** A sandboxed frame may not read cookies at all. */
const asksForPublished = (page: Window) =>
  attempt(() => page.document.cookie.includes(`${PERSPECTIVE_COOKIE}=published`)) ?? false

function writeCookie(page: Window, published: boolean): boolean {
  const before = asksForPublished(page)
  const value = published ? 'published' : '; Max-Age=0'
  // Plain HTTP refuses the secure kind.
  for (const secure of [true, false]) {
    if (asksForPublished(page) === published) break
    const cookie = `${PERSPECTIVE_COOKIE}=${value}; Path=/; ${cookieAttributes(secure)}`
    attempt(() => (page.document.cookie = cookie))
  }
  return asksForPublished(page) !== before
}

/** `NaN` equals nothing, so a page that cannot be fetched counts as changed. */
const fetchPage = (page: Window) =>
  page.fetch(page.location.href, { cache: 'no-store' }).then(
    (response) => response.text(),
    () => NaN,
  )

export function followPerspective(
  page: Window,
  connection: PreviewConnection,
  { refresh }: PreviewOptions,
) {
  const link = pageLinkOf(connection)
  const storage = tabStorage(page)
  const note = (key: string, value: string) => attempt(() => storage.setItem(key, value))
  const wanted = () => connection.latest('perspective')?.perspective ?? 'drafts'
  /** What the site's `refresh` last heard, for sites that keep the perspective themselves. */
  let told: Perspective | undefined = wasReloaded(page) ? undefined : 'drafts'

  /** Writes the studio's perspective into the cookie. Tells whether that changed it. */
  function claim() {
    const published = wanted() === 'published'
    if (published) note(ASKED_KEY, 'yes')
    else storage.removeItem(ASKED_KEY)
    const changed = writeCookie(page, published)
    // Until a refresh has brought drafts, no index that the page shows can be trusted.
    if (changed) link.showsPublished = true
    return changed
  }

  /**
   * A reload is the default refresh, and is of no use where the server ignores the cookie. So the
   * page is fetched with and without it, until that has once made a difference.
   */
  async function claimAndCompare(): Promise<boolean> {
    if (storage.getItem(FOLLOWS_KEY)) return claim()
    link.showsPublished = true
    const before = await fetchPage(page)
    const differs = claim() && before !== (await fetchPage(page))
    if (differs) note(FOLLOWS_KEY, 'yes')
    return (link.showsPublished = differs)
  }

  function refreshIsReload() {
    const { state, documents } = link
    return !refresh && !state?.freshness.covers({ source: 'perspective' }, documents)
  }

  /** Takes the cookie, and tells whether the server would now render the page otherwise. */
  async function tellServer(now: Perspective, previous: Perspective | undefined) {
    const published = now === 'published'
    const askedPublished = storage.getItem(ASKED_KEY) !== null
    // Two tabs that each reload to win the cookie would never stop, so the published one gives way.
    if (!previous && published && askedPublished) return false
    if (asksForPublished(page) !== published && refreshIsReload()) return claimAndCompare()
    // Another tab may have put the cookie back to drafts since this page was rendered.
    return claim() || (askedPublished && !published)
  }

  /** Whether this page's reload made the site forget a perspective. Each note says so only once. */
  function reloadForgot(): boolean {
    const ended = storage.getItem(ENDED_KEY)
    // From the start of the reload, so that a slow server makes no difference.
    const began = Date.now() - page.performance.now()
    const forgot = ended !== null && began > Number(ended) + LOOP_MS
    if (forgot) storage.removeItem(ENDED_KEY)
    return forgot
  }

  /** Whether the site's own `refresh` has yet to hear of this perspective. */
  function isNewToSite(now: Perspective, previous: Perspective | undefined) {
    if (!refresh) return false
    return previous ? now !== previous : now === 'published' && reloadForgot()
  }

  /** Refreshes if the page may show another perspective than the studio's. */
  async function follow() {
    const [now, previous] = [wanted(), told]
    told = now
    const isNewToServer = await tellServer(now, previous)
    if (!isNewToSite(now, previous) && !isNewToServer) return
    await connection.refresh({ source: 'perspective' })
    note(ENDED_KEY, `${Date.now()}`)
  }

  link.perspective = { follow, claim }
  connection.on('perspective', follow)
  void follow()
}
