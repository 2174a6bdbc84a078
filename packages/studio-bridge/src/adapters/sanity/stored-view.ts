// A page cannot tell which view its server rendered, and may not refresh at each start: a refresh
// that reloads would never end. So it notes the view that the site last stored.

import { attempt } from '@inkpath/stega-encoder/internal'
import { tabStorage } from '../../preview/tab-storage.js'
import type { SanityView } from './versions.js'

const KEY = 'inkpath:sanity:view'

/**
 * Tells whether the site had another view stored, or may have had. The site's cookie is shared with
 * other tabs, as `localStorage` is, and may end with the browser's session, as a tab's storage does.
 */
export function noteStoredView({ perspective, variant }: SanityView): boolean {
  const view = JSON.stringify([String(perspective), variant])
  const replacedIn = (storage: Pick<Storage, 'getItem' | 'setItem'>) => {
    const before = storage.getItem(KEY)
    storage.setItem(KEY, view)
    return before !== view
  }
  const inTab = attempt(() => replacedIn(tabStorage(window)))
  const inBrowser = attempt(() => replacedIn(localStorage))
  return Boolean(inTab || inBrowser)
}
