// For calls between the site's code and ours, as in plugins. Apart from the rest, because a bundler
// loads a module whole, and the overlay's start needs none of this.

import type { FieldNode } from '../edit-info.js'
import { attempt, messageOf } from './errors.js'

declare const console: { error(...values: unknown[]): void }

type Address = Omit<FieldNode, 'path'>

/** The document that a caller names. In a plugin, the bare id of its `node` means that locale. */
export function namedDocument(document: string | Address, node?: FieldNode): Address {
  const given = typeof document === 'string' ? { id: document } : document
  if (!given?.id) throw new TypeError('Inkpath: a document is named by its id, such as node.id.')
  const { id, type, locale } = node?.id === document ? node : given
  return { id, type, locale }
}

const reported = /* @__PURE__ */ new Set<string>()

/** Logs an error under its culprit's name, but only once: a guard runs on every hover. */
export function report(culprit: string, error: unknown): void {
  const key = `${culprit} ${messageOf(error)}`
  if (reported.has(key)) return
  reported.add(key)
  console.error(`Inkpath: ${culprit} failed.`, error)
}

/** Runs the site's code. If it throws, that is reported and the result is `undefined`. */
export const contain = <Result>(culprit: string, run: () => Result) =>
  attempt(run, (error) => report(culprit, error))
