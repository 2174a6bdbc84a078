import { drawBanner } from './draw-banner.js'

export interface DraftBannerOptions {
  /** The route that calls `disable`, such as `/api/draft/disable`. */
  exitUrl: string
  /**
   * What happens in a frame or a popup.
   * @default 'banner'
   */
  insideStudio?: 'banner' | 'hide'
  /**
   * What happens anywhere else. `exit` leaves draft mode without asking.
   * @default 'banner'
   */
  outsideStudio?: 'banner' | 'exit'
  /** @default 'You are viewing a draft' */
  label?: string
  /** @default 'Exit draft mode' */
  exitLabel?: string
}

/** Says that a draft is on view, and offers an exit to the same page. Returns its undoing. */
export function showDraftBanner(options: DraftBannerOptions): () => void {
  const nothing = () => {}
  if (typeof window === 'undefined') return nothing
  const exitUrl = parseExitUrl(options?.exitUrl)
  const { label = 'You are viewing a draft', exitLabel = 'Exit draft mode' } = options

  if (window.parent !== window || window.opener) {
    if (options.insideStudio === 'hide') return nothing
  } else if (options.outsideStudio === 'exit' && exitOnce(exitUrl)) return nothing
  return drawBanner(label, exitLabel, () => exitDraftMode(exitUrl))
}

const STORAGE_KEY = 'inkpath:draft-exit'
/** A page whose loading began this soon after an exit is where that exit led. */
const SAME_NAVIGATION_MS = 2000

let leaving = false

function parseExitUrl(exitUrl: string | undefined): URL {
  const link = document.createElement('a')
  if (exitUrl) link.href = exitUrl
  if (link.origin === location.origin) return new URL(link.href)
  throw new TypeError(
    `Inkpath: exitUrl is ${JSON.stringify(exitUrl)}. Give the path of this site's route that calls disable, such as "/api/draft/disable".`,
  )
}

function exitDraftMode(exitUrl: URL) {
  const url = new URL(exitUrl)
  url.searchParams.set('redirect', location.pathname + location.search + location.hash)
  location.replace(url)
}

/** Exits, unless an exit has just led back to a draft: trying again would reload for ever. */
function exitOnce(exitUrl: URL): boolean {
  if (leaving) return true
  try {
    const lastExit = Number(sessionStorage.getItem(STORAGE_KEY))
    if (Math.abs(performance.timeOrigin - lastExit) < SAME_NAVIGATION_MS) {
      console.warn(
        `Inkpath: the page is still a draft after ${exitUrl.pathname}. Check that this route calls disable, and that the banner is shown only in draft mode.`,
      )
      return false
    }
    sessionStorage.setItem(STORAGE_KEY, String(Date.now()))
  } catch {
    // Without storage a loop cannot be noticed, so the choice is left to the person.
    return false
  }
  exitDraftMode(exitUrl)
  return (leaving = true)
}
