import type { DraftModeOptions } from '../../draft-mode/draft-mode.js'

/** What `validatePreviewUrl` of `@sanity/preview-url-secret` resolves to. */
export interface PreviewUrlVerdict {
  isValid: boolean
  redirectTo?: string
  studioPreviewPerspective?: string | null
}

/**
 * An `authorize` for `createDraftMode`. It admits the Studio's preview links, on the page and in the
 * perspective that the Studio asked for, and also draft mode's own token and secret.
 * @example sanityAuthorize((url) => validatePreviewUrl(client, url))
 */
export function sanityAuthorize(
  validate: (url: string) => Promise<PreviewUrlVerdict>,
): NonNullable<DraftModeOptions['authorize']> {
  if (typeof validate !== 'function') {
    throw new TypeError(
      'Inkpath: sanityAuthorize needs a function, such as (url) => validatePreviewUrl(client, url).',
    )
  }
  return async ({ url }, { verified }) => {
    if (!new URL(url).searchParams.has('sanity-preview-secret')) return verified
    const { isValid, redirectTo = '/', studioPreviewPerspective } = await validate(url)
    if (isValid !== true) return verified
    const perspective = studioPreviewPerspective === 'published' ? 'published' : 'drafts'
    return { redirect: redirectTo, perspective }
  }
}
