import { drawBanner } from './draw-banner.js'
import { exitDraftMode, exitOnce, parseExitUrl } from './exit.js'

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
