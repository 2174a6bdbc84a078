/**
 * Present while the studio shows published content. The page writes it and draft mode reads it.
 * It needs no signature, because it can only hide drafts.
 */
export const PERSPECTIVE_COOKIE = 'inkpath-perspective'

/** A browser replaces or clears a cookie only when these match. */
export const cookieAttributes = (secure: boolean) =>
  secure ? 'SameSite=None; Secure; Partitioned' : 'SameSite=Lax'
