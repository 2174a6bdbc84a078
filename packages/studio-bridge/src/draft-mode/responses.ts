import { parseOrigins } from '../protocol/origins.js'
/** For every response that holds draft content: no cache keeps it and no crawler lists it. */
export const draftHeaders = {
  'Cache-Control': 'private, no-store',
  'X-Robots-Tag': 'noindex',
} as const

/** `location` is relative, so the browser resolves it against the address that it really used. */
export function redirect(request: Request, location: string, cookie?: string): Response {
  return new Response(null, {
    status: request.method === 'GET' ? 307 : 303,
    headers: { ...draftHeaders, Location: location, ...(cookie && { 'Set-Cookie': cookie }) },
  })
}

export function refusal(status: number, message: string): Response {
  return new Response(message, {
    status,
    headers: { ...draftHeaders, 'Content-Type': 'text/plain; charset=utf-8' },
  })
}

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { display: grid; place-content: center; min-height: 90vh; margin: 0 24px }
main { max-width: 30rem }
h1 { font-size: 1.375rem; line-height: 1.25 }
a { display: inline-block; margin: 8px 0; padding: 10px 16px; border-radius: 8px;
  background: #2456e6; color: #fff; font-weight: 600; text-decoration: none }
small { opacity: 0.75 }`

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)

/** Without this page, an editor would be shown the published site and take it for the draft. */
export function cookieRefusedPage(retryUrl: string): Response {
  const nonce = crypto.randomUUID()
  // The link keeps its opener, so that the new window does not count as outside the studio.
  const html = `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
<title>Drafts cannot be shown here</title>
<style nonce="${nonce}">${STYLE}</style>
<main>
<h1>Drafts cannot be shown here</h1>
<p>Your browser refused the cookie that turns on draft mode. Some browsers do that when one site is
shown inside another. Allow cookies for this site, or use a window of its own.</p>
<a href="${escapeHtml(retryUrl)}" target="_blank" rel="opener">Open the preview in a new window</a>
<p><small>For developers: the cookie needs HTTPS, or localhost in most browsers. To develop over
plain HTTP, pass <code>secure: false</code> to <code>createDraftMode</code>.</small></p>
</main>
</html>`
  return new Response(html, {
    status: 403,
    headers: {
      ...draftHeaders,
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy': `default-src 'none'; style-src 'nonce-${nonce}'`,
      'Referrer-Policy': 'no-referrer',
    },
  })
}

/**
 * The Content-Security-Policy directive that lets the site itself and these studios frame it.
 * A missing or malformed origin throws.
 */
export function frameAncestors(origins: string | undefined | (string | undefined)[]): string {
  // A server has no page to resolve a relative URL against.
  const { all } = parseOrigins([origins].flat(), 'about:blank', 'frameAncestors')
  // A URL's host may hold characters that would end the directive.
  const unfit = all.find((origin) => /[;,'"]/.test(origin))
  if (unfit) {
    throw new TypeError(
      `Inkpath: frameAncestors holds ${JSON.stringify(unfit)}. Give an origin, or an array of them.`,
    )
  }
  return ["frame-ancestors 'self'", ...all].join(' ')
}
