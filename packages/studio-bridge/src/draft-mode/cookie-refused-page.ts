// Without this page, an editor whose browser refused the draft cookie would be shown the published
// site and take it for the draft. It offers two ways on: storage access, and a window of its own.

import { draftHeaders } from './responses.js'

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { display: grid; place-content: center; min-height: 90vh; margin: 0 24px }
main { max-width: 30rem }
h1 { font-size: 1.375rem; line-height: 1.25 }
a, button { margin: 8px 8px 0 0; padding: 10px 16px; border: 1px solid #2456e6; border-radius: 8px;
  font: inherit; font-weight: 600; cursor: pointer }
a { display: inline-block; background: #2456e6; color: #fff; text-decoration: none }
button { background: none; color: inherit }
small { opacity: 0.75 }`

// This page does not know the studio's origin, so it only answers the window that loaded it, with
// the cause and the URL that came from there. Only a window that the studio opens can edit.
const SCRIPT = `
const link = document.querySelector('a')
const button = document.querySelector('button')
const say = (text) => (document.querySelector('[role=status]').textContent = text)
const framed = parent !== window
const host = framed ? parent : opener
let studio
addEventListener('message', ({ source, origin, data }) => {
  if (source !== host || origin === 'null') return
  if (data?.type === 'ping') host.postMessage({ type: 'cookieRefused' }, origin)
  if (data?.type === 'offerWindow' && framed) studio = origin
  if (data?.type === 'windowBlocked') say('The browser blocked the window. Allow pop-ups for the studio.')
})
link.addEventListener('click', (event) => {
  if (!studio) return
  event.preventDefault()
  parent.postMessage({ type: 'cookieRefused', payload: { open: link.href } }, studio)
})
button.hidden = !framed || !document.requestStorageAccess
button.addEventListener('click', () =>
  document.requestStorageAccess().then(
    () => location.replace(link.href),
    () => say('The browser did not allow it. Use a new window.'),
  ),
)`

const escapeHtml = (text: string) => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)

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
shown inside another. Use a window of its own, or allow cookies for this site.</p>
<a href="${escapeHtml(retryUrl)}" target="_blank" rel="opener">Open the preview in a new window</a>
<button hidden>Allow cookies here</button>
<p role="status"></p>
<p><small>For developers: the cookie needs HTTPS, or localhost in most browsers. To develop over
plain HTTP, pass <code>secure: false</code> to <code>createDraftMode</code>.</small></p>
</main>
<script nonce="${nonce}">${SCRIPT}</script>
</html>`
  return new Response(html, {
    status: 403,
    headers: {
      ...draftHeaders,
      'Content-Type': 'text/html; charset=utf-8',
      'Content-Security-Policy': `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'`,
      'Referrer-Policy': 'no-referrer',
    },
  })
}
