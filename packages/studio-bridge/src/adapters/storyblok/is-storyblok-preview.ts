import { createSigner, toHex } from '../../draft-mode/signer.js'

const LIFETIME_SECONDS = 3600
/** Storyblok's clock may be a little ahead of the site's. */
const SKEW_SECONDS = 300

export interface StoryblokPreviewOptions {
  /** The space's preview access token. Missing or empty, it throws. */
  previewToken: string | undefined
}

/** Whether the request has a `_storyblok_tk` that Storyblok signed within the last hour. */
export async function isStoryblokPreview(
  request: { url: string },
  { previewToken }: StoryblokPreviewOptions,
): Promise<boolean> {
  if (!previewToken?.trim()) {
    throw new TypeError(
      "Inkpath: isStoryblokPreview needs a previewToken, and it is missing or empty. Give the space's preview access token.",
    )
  }
  const query = new URLSearchParams(/\?([^#]*)/.exec(request.url)?.[1])
  const [space, timestamp, token] = ['space_id', 'timestamp', 'token'].map((name) =>
    query.get(`_storyblok_tk[${name}]`),
  )
  const age = Date.now() / 1000 - Number(timestamp)
  if (!space || !token || !(age > -SKEW_SECONDS && age < LIFETIME_SECONDS)) return false
  const signed = new TextEncoder().encode(`${space}:${previewToken}:${timestamp}`)
  return createSigner(toHex(await crypto.subtle.digest('SHA-1', signed))).isSecret(token)
}
