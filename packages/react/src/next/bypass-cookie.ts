/** Next's own draft cookie, which makes it render static pages afresh. */
export const BYPASS_COOKIE = '__prerender_bypass'

/**
 * Next's cookie with the attributes of ours. As Next writes it, it never expires, and a browser
 * that blocks third-party cookies refuses it in the studio's frame.
 */
export const bypassCookie = (value: string, ourCookie: string) =>
  `${BYPASS_COOKIE}=${value}${ourCookie.slice(ourCookie.indexOf(';'))}`
