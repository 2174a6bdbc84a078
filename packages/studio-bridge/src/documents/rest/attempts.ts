// The backend keeps no transaction ids, so a write whose reply is lost must be recognised in the
// document. Before each write, what it changes is noted, in the tab's storage so that a reload keeps it.

import type { Json } from '@inkpath/stega-encoder'
import { attempt, isEqual, isRecord } from '@inkpath/stega-encoder/internal'
import { refuse } from '../../protocol/failures.js'
import { valueAt } from '../patches/value-at.js'

interface Difference {
  path: string[]
  before?: Json
  after?: Json
}

const STORAGE_KEY = 'inkpath:rest-attempts'
const KEPT_ATTEMPTS = 50

/** The fields that differ. A list counts as one, because its items may move. */
export function differences(
  before: Json | undefined,
  after: Json | undefined,
  path: string[] = [],
): Difference[] {
  if (!isRecord(before) || !isRecord(after))
    return isEqual(before, after) ? [] : [{ path, before, after }]
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    differences(before[key], after[key], [...path, key]),
  )
}

/** A value without what servers commonly tidy: spacing, case, kinds of quotes, and emptiness. */
const gistOf = (value: Json | undefined) =>
  JSON.stringify(value, (_, member: unknown) => {
    if (typeof member !== 'string') return member ?? undefined
    const text = member.normalize().trim().toLowerCase()
    return text.replace(/\s+/g, ' ').replace(/['‘-‟]/g, '"') || undefined
  })

/** Whether a write has left no trace, although tidying cannot have taken it back. */
export function wasIgnored(changes: Difference[], document: Json): boolean {
  return (
    changes.every(({ path, before }) => isEqual(valueAt(document, path), before)) &&
    changes.some(({ before, after }) => gistOf(before) !== gistOf(after))
  )
}

export function createAttempts() {
  const stored = () =>
    attempt(
      () => new Map<string, Difference[] | true>(JSON.parse(sessionStorage.getItem(STORAGE_KEY)!)),
    )
  /** By transaction: what it changes, or `true` once it is known to be saved. */
  const notes = new Map(stored())

  function note(id: string, outcome?: Difference[] | true) {
    // Another source in this tab may have stored notes of its own.
    const all = new Map(stored())
    for (const map of [notes, all]) {
      if (outcome) map.set(id, outcome)
      else map.delete(id)
      if (map.size > KEPT_ATTEMPTS) map.delete(map.keys().next().value!)
    }
    attempt(() => sessionStorage.setItem(STORAGE_KEY, JSON.stringify([...all])))
  }

  return {
    has: (id: string) => notes.has(id),
    begin: (id: string, changes: Difference[]) => note(id, changes),
    succeed: (id: string) => note(id, true),
    forget: (id: string) => note(id),
    /** Refuses where the document does not tell: to write again might double the edit. */
    wasApplied(id: string, document: Json): boolean {
      const changes = notes.get(id)!
      if (changes === true) return true
      const holds = (side: 'before' | 'after') =>
        changes.every((change) => isEqual(valueAt(document, change.path), change[side]))
      if (holds('after')) return true
      if (holds('before')) return false
      return refuse(
        'The reply to this edit was lost, and its field has changed since. Check whether it was saved.',
      )
    },
  }
}
