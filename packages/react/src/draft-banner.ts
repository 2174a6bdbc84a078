'use client'

import type { DraftBannerOptions } from '@inkpath/overlay/draft-banner'
import { useEffect } from 'react'

/** Says that a draft is on view, and offers an exit. Its code is fetched only once it renders. */
export function DraftBanner(props: DraftBannerOptions): null {
  const { exitUrl, insideStudio, outsideStudio, label, exitLabel } = props
  useEffect(() => {
    let mounted = true
    let remove: (() => void) | undefined
    import('@inkpath/overlay/draft-banner')
      .then(({ showDraftBanner }) => {
        if (mounted)
          remove = showDraftBanner({ exitUrl, insideStudio, outsideStudio, label, exitLabel })
      })
      .catch(console.error)
    return () => {
      mounted = false
      remove?.()
    }
  }, [exitUrl, insideStudio, outsideStudio, label, exitLabel])
  return null
}
