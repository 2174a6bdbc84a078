import {
  createDraftMode as createWebDraftMode,
  type DraftMode,
  type DraftModeOptions,
} from '@inkpath/studio-bridge/draft-mode'
import { cookies, draftMode, headers } from 'next/headers.js'
import { BYPASS_COOKIE, bypassCookie } from './bypass-cookie.js'

export interface AppDraftMode extends Omit<DraftMode, 'isEnabled'> {
  /** Whether the current request may see drafts. Static pages stay static for visitors. */
  isEnabled(): Promise<boolean>
}

/** Draft mode for the App Router: `enable` and `disable` are route handlers. */
export function createDraftMode(options: DraftModeOptions): AppDraftMode {
  const draft = createWebDraftMode(options)

  const handler = (action: 'enable' | 'disable') => async (request: Request) => {
    const response = await draft[action](request)
    const ourCookie = response.headers.get('set-cookie')
    if (ourCookie) {
      const nextDraftMode = await draftMode()
      nextDraftMode[action]()
      // A cookie on the response takes the place of the one that Next would have written.
      const value = (await cookies()).get(BYPASS_COOKIE)?.value ?? ''
      response.headers.append('set-cookie', bypassCookie(value, ourCookie))
    }
    return response
  }

  return {
    enable: handler('enable'),
    disable: handler('disable'),
    createPreviewUrl: draft.createPreviewUrl,
    // Reading headers makes a page dynamic, so visitors must not get that far.
    isEnabled: async () =>
      (await draftMode()).isEnabled && draft.isEnabled({ headers: await headers() }),
  }
}
