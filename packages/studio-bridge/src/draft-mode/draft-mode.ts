import type { Perspective } from '../protocol/messages.js'

type Authorization = boolean | { redirect: string; perspective?: Perspective }

export interface DraftModeOptions {
  /** Signs tokens and the cookie, and is what `?secret=` must equal. Missing or empty, it throws. */
  secret: string | undefined
  /**
   * Decides alone who enters draft mode. `verified` says whether the request has a valid token or
   * the secret. `true` admits, `{ redirect, perspective? }` admits and names the page and how to
   * show it first; anything else, or a throw, denies.
   * @default admits the requests that are `verified`
   */
  authorize?: (
    request: Request,
    credentials: { verified: boolean },
  ) => Authorization | Promise<Authorization>
  /**
   * How long draft mode lasts, in seconds.
   * @default 43200 (12 hours)
   */
  maxAge?: number
  /**
   * Sites that share a host, such as two ports of localhost, need a name each.
   * @default 'inkpath-draft'
   */
  cookieName?: string
  /**
   * `false` is for development over plain HTTP where the browser refuses `Secure` cookies. The
   * cookie is then `SameSite=Lax`, so the studio must be on the same site.
   * @default true
   */
  secure?: boolean
}

export interface PreviewUrlOptions {
  /** The absolute URL of the route that calls `enable`. */
  url: string | URL
  /**
   * The page to show, as a path from the site's origin.
   * @default '/'
   */
  redirect?: string
  /**
   * How long the URL can be used, in seconds.
   * @default 3600
   */
  expiresIn?: number
}

export interface DraftMode {
  /** Sets the cookie and redirects to the page in `redirect` or `slug`, or answers 401. */
  enable(request: Request): Promise<Response>
  /** Clears the cookie and redirects to the page in `redirect` or `slug`, else the referring one. */
  disable(request: Request): Promise<Response>
  /** Whether the request has a cookie that is genuine and has not expired. */
  isEnabled(request: { headers: Pick<Headers, 'get'> }): Promise<boolean>
  /**
   * What to load for this request: `'drafts'` in draft mode, unless the studio has been switched to
   * published content, and `'published'` for everyone else.
   */
  perspective(request: { headers: Pick<Headers, 'get'> }): Promise<Perspective>
  /** A signed, expiring URL that enters draft mode without revealing the secret. */
  createPreviewUrl(options: PreviewUrlOptions): Promise<string>
}
