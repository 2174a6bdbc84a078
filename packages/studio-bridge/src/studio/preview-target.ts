import { parseOrigins, type AllowedOrigins } from '../protocol/origins.js'
import type { Diagnosis } from '../protocol/status.js'
import { watchFrame } from './frame-diagnosis.js'
import type { StudioOptions } from './studio-connection.js'

/** The frame or popup that holds the preview. */
export interface PreviewTarget {
  origins: AllowedOrigins
  window(): Window | null
  post(message: unknown, origin: string): void
  /** Posts to whichever allowed origin the window may have. */
  probe(message: unknown): void
  onLoad(listener: () => void): void
  /** Why nothing answers. */
  diagnose(): Promise<Diagnosis>
  /** Resolves a URL against the preview's, and throws if it leaves the allowed origins. */
  resolve(url: string): URL
  /** Loads a URL without the page's help. */
  load(url: URL): void
}

// `window` is one of the few properties that another origin's window lets anyone read.
const isWindow = (target: object): target is Window => (target as Window).window === target

export function createPreviewTarget(
  studio: Window,
  { target, previewOrigin }: StudioOptions,
  signal: AbortSignal,
): PreviewTarget {
  if (!target) {
    throw new TypeError(
      'Inkpath: target is missing. Give the mounted <iframe>, or the window from window.open (null when a popup is blocked).',
    )
  }
  const origins = parseOrigins([previewOrigin].flat(), studio.location.href, 'previewOrigin')
  const frame = isWindow(target) || !('contentWindow' in target) ? undefined : target
  const preview = () => (frame ? frame.contentWindow : (target as Window))
  const diagnoseFrame = frame && watchFrame(frame, origins, signal)
  let lastOrigin: string | undefined

  function candidates() {
    const source = frame?.src ? new URL(frame.src).origin : undefined
    // With several exact origins, a redirect may have taken the page to any of them.
    return [...new Set([lastOrigin, source, ...origins.exact])].filter(
      (origin): origin is string => origin !== undefined && origins.allows(origin),
    )
  }

  return {
    origins,
    window: preview,
    post(message, origin) {
      lastOrigin = origin
      preview()?.postMessage(message, origin)
    },
    probe(message) {
      // Posting to a frame that is still blank only puts an error in the console.
      if (frame?.contentDocument?.URL === 'about:blank') return
      for (const origin of candidates()) preview()?.postMessage(message, origin)
    },
    onLoad: (listener) => frame?.addEventListener('load', listener, { signal }),
    async diagnose() {
      if (preview()?.closed) {
        return { code: 'not-loaded', message: 'The preview window is closed. Open it again.' }
      }
      const expected = studio.location.origin
      return (
        (await diagnoseFrame?.()) ?? {
          code: 'no-runtime',
          message: `The page does not answer. Check that it calls enableVisualEditing() in draft mode, with ${expected} in allowedOrigins; its console tells which.`,
          expected,
        }
      )
    },
    resolve(url) {
      const resolved = new URL(url, candidates()[0])
      if (/^https?:$/.test(resolved.protocol) && origins.allows(resolved.origin)) return resolved
      throw new TypeError(
        `Inkpath: cannot show ${url}, because previewOrigin lists ${origins.all.join(', ')}. Give a path on that site.`,
      )
    },
    load({ href }) {
      if (frame) frame.src = href
      else (target as Window).location.href = href
    },
  }
}
