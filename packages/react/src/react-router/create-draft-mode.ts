import {
  createDraftMode as createWebDraftMode,
  type DraftMode,
  type DraftModeOptions,
} from '@inkpath/studio-bridge/draft-mode'
import { pathWithin } from '../router/path-within.js'

export interface RouterDraftModeOptions extends DraftModeOptions {
  /**
   * The router's `basename`.
   * @default '/'
   */
  basename?: string
}

/** Draft mode whose `enable` and `disable` can be returned from a loader or an action. */
export function createDraftMode(options: RouterDraftModeOptions): DraftMode {
  const draft = createWebDraftMode(options)

  const handler = (action: 'enable' | 'disable') => async (request: Request) => {
    const response = await draft[action](request)
    const location = response.headers.get('location')
    // React Router adds the basename to every redirect, so it would be there twice.
    if (location?.startsWith('/')) {
      response.headers.set('location', pathWithin(options.basename ?? '/', location) ?? '/')
    }
    return response
  }

  return { ...draft, enable: handler('enable'), disable: handler('disable') }
}
