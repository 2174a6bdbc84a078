import type { AllowedOrigins } from '../protocol/origins.js'

interface Options {
  origins: AllowedOrigins
  signal: AbortSignal
  onMessage(data: unknown, origin: string): void
  onWrongOrigin(origin: string): void
}

/**
 * Listens to the page's parent or opener, and gives the function that posts to it. Every
 * adapter goes through here, so none can skip the checks of window and origin.
 */
export function openStudioWindow(page: Window, studio: Window, options: Options) {
  const { origins, signal, onMessage, onWrongOrigin } = options
  // Where the browser names the parent's origin, a wildcard needs no first word from the studio.
  const named = studio === page.parent ? page.location.ancestorOrigins?.[0] : undefined
  let targets = origins.exact
  let vouched = false
  if (named && named !== 'null') {
    vouched = origins.allows(named)
    targets = vouched ? [named] : []
    if (!vouched) onWrongOrigin(named)
  }

  page.addEventListener(
    'message',
    ({ source, origin, data }) => {
      if (source !== studio) return
      if (!origins.allows(origin)) return onWrongOrigin(origin)
      targets = [origin]
      onMessage(data, origin)
    },
    { signal },
  )

  function post(data: unknown) {
    for (const origin of targets) studio.postMessage(data, origin)
  }

  return { post, vouched }
}
