import type { AllowedOrigins } from '../protocol/origins.js'
import { wrongOrigin, type Diagnosis } from '../protocol/status.js'

const TRIAL_MS = 5000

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
export function watchFrame(frame: HTMLIFrameElement, origins: AllowedOrigins, signal: AbortSignal) {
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
