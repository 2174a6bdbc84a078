import { messageOf } from './message-of.js'

const reported = /* @__PURE__ */ new Set<string>()

/** Logs a contained error under its culprit's name. Guards run on every hover, so only once. */
export function report(culprit: string, error: unknown): void {
  const key = `${culprit} ${messageOf(error)}`
  if (reported.has(key)) return
  reported.add(key)
  console.error(`Inkpath: ${culprit} failed.`, error)
}

/** Runs the site's code. If it throws, that is reported and the result is `undefined`. */
export function contain<Result>(culprit: string, run: () => Result): Result | undefined {
  try {
    return run()
  } catch (error) {
    report(culprit, error)
    return undefined
  }
}
