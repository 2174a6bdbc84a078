import { createListeners } from '@inkpath/stega-encoder/internal'
import { wrongOrigin, type Diagnosis } from '../protocol/failures.js'
import { parseOrigins, type AllowedOrigins } from '../protocol/origins.js'
import type { PreviewWindow } from '../protocol/studio-half.js'
import type { StudioOptions } from './studio-connection.js'

const TRIAL_MS = 5000
/** No event tells that another origin's window has closed. */
const CLOSED_POLL_MS = 500

/**
 * A refused frame fires `load` like any other, but an `<object>` fires `error`. This loads the
 * URL once more, out of sight, so it is tried only after a silence.
 */
function failsAsObject(frame: HTMLIFrameElement): Promise<boolean> {
  const trial = frame.ownerDocument.createElement('object')
  trial.type = 'text/html'
  trial.data = frame.src
  trial.inert = true
  trial.style.cssText = 'position:fixed;top:0;width:1px;height:1px;opacity:0'
  return new Promise<boolean>((resolve) => {
    trial.onerror = () => resolve(true)
    trial.onload = () => resolve(false)
    setTimeout(resolve, TRIAL_MS, false)
    frame.ownerDocument.body.append(trial)
  }).finally(() => trial.remove())
}

const isReachable = (url: string) =>
  fetch(url, { mode: 'no-cors', method: 'HEAD', signal: AbortSignal.timeout(TRIAL_MS) }).then(
    () => true,
    () => false,
  )

/** Returns a function that says why the frame is silent, where the browser lets that show. */
function watchFrame(frame: HTMLIFrameElement, origins: AllowedOrigins, signal: AbortSignal) {
  // What the studio's own Content-Security-Policy has blocked: the frame, or one of our trials.
  const blocked = new Set<string>()
  frame.ownerDocument.addEventListener(
    'securitypolicyviolation',
    ({ effectiveDirective, disposition, blockedURI }) => {
      const ours = blockedURI && frame.src.startsWith(blockedURI)
      if (ours && disposition === 'enforce') blocked.add(effectiveDirective)
    },
    { signal },
  )

  return async (): Promise<Diagnosis | undefined> => {
    if (!frame.src) return
    // Only the origin is named: a preview URL carries a token.
    const seen = new URL(frame.src).origin
    const expected = frame.ownerDocument.location.origin
    const notLoaded: Diagnosis = {
      code: 'not-loaded',
      message: `The page at ${seen} has not loaded. Check that the site is running and can be reached from this browser.`,
      seen,
    }
    if (!origins.allows(seen)) return wrongOrigin(seen, origins.all, 'previewOrigin')
    if (blocked.has('frame-src')) {
      const message = `This studio's Content-Security-Policy blocks the frame. Add ${seen} to its frame-src.`
      return { code: 'framing-refused', message, seen }
    }
    if (frame.contentDocument?.URL === 'about:blank') return notLoaded
    // An <object> would run the page outside the frame's sandbox.
    if (frame.hasAttribute('sandbox') || !(await failsAsObject(frame))) return
    const reachable = await isReachable(seen)
    if (!reachable && !blocked.has('connect-src')) return notLoaded
    if (blocked.has('object-src')) return
    const message = `${seen} refuses to be framed, or answers with an error. Allow ${expected} in its frame-ancestors and remove X-Frame-Options; open the URL in a new window to see an error.`
    return { code: 'framing-refused', message, seen, expected }
  }
}

interface PreviewTarget extends PreviewWindow {
  /** Absent for a popup. */
  frame: HTMLIFrameElement | undefined
  /** Resolves a URL against the preview's, and throws if it leaves the allowed origins. */
  resolve(url: string): URL
  /** Loads a URL without the page's help. */
  load(url: URL): void
}

// `window` is one of the few properties that another origin's window lets anyone read.
const isWindow = (target: object): target is Window => (target as Window).window === target

export function createPreviewTarget(
  studio: Window,
  { target, previewOrigin, onWindow }: StudioOptions,
  signal: AbortSignal,
): PreviewTarget {
  if (!target) {
    throw new TypeError(
      'Inkpath: target is missing. Give the mounted <iframe>, or the window from window.open (null when a popup is blocked).',
    )
  }
  const origins = parseOrigins([previewOrigin].flat(), studio.location.href, 'previewOrigin')
  const frame = isWindow(target) || !('contentWindow' in target) ? undefined : target
  /** The window that stands in for the frame, while there is one. */
  let popup: Window | undefined
  const preview = () => popup ?? (frame ? frame.contentWindow : (target as Window))
  const moves = createListeners<void>()
  const diagnoseFrame = frame && watchFrame(frame, origins, signal)
  let lastOrigin: string | undefined

  function candidates() {
    const source = frame?.src ? new URL(frame.src).origin : undefined
    // With several exact origins, a redirect may have taken the page to any of them.
    return [...new Set([lastOrigin, source, ...origins.exact])].filter(
      (origin): origin is string => origin !== undefined && origins.allows(origin),
    )
  }

  function resolve(url: string) {
    const resolved = new URL(url, candidates()[0])
    if (/^https?:$/.test(resolved.protocol) && origins.allows(resolved.origin)) return resolved
    throw new TypeError(
      `Inkpath: cannot show ${url}, because previewOrigin lists ${origins.all.join(', ')}. Give a path on that site.`,
    )
  }

  function moveTo(next: Window | undefined) {
    popup = next
    moves.notify()
    onWindow?.(next)
  }

  function openWindow(url: string): boolean {
    const { href } = resolve(url)
    if (popup) {
      popup.focus()
      return true
    }
    const opened = studio.open(href, '_blank', 'popup,width=1200,height=900')
    if (!opened) return false
    const watching = setInterval(() => {
      if (!opened.closed && !signal.aborted) return
      clearInterval(watching)
      if (!signal.aborted) moveTo(undefined)
    }, CLOSED_POLL_MS)
    moveTo(opened)
    return true
  }

  return {
    origins,
    frame,
    resolve,
    openWindow,
    onMove: moves.add,
    window: preview,
    post(message, origin) {
      lastOrigin = origin
      preview()?.postMessage(message, origin)
    },
    probe(message) {
      // Posting to a frame that is still blank only puts an error in the console.
      if (!popup && frame?.contentDocument?.URL === 'about:blank') return
      for (const origin of candidates()) preview()?.postMessage(message, origin)
    },
    onLoad: (listener) => frame?.addEventListener('load', listener, { signal }),
    async diagnose() {
      if (preview()?.closed) {
        return { code: 'not-loaded', message: 'The preview window is closed. Open it again.' }
      }
      const expected = studio.location.origin
      return (
        (popup ? undefined : await diagnoseFrame?.()) ?? {
          code: 'no-runtime',
          message: `The page does not answer. Check that it calls enableVisualEditing() in draft mode, with ${expected} in allowedOrigins; its console tells which.`,
          expected,
        }
      )
    },
    load({ href }) {
      if (frame && !popup) frame.src = href
      else preview()!.location.href = href
    },
  }
}
