import type { Edit } from './edit.js'
import type { Replica } from './replicas.js'

/** An edit may build on those before it in the same document, so committing it commits them. */
export function spreadCommits(edits: Edit[]) {
  const committed = new Set<Replica>()
  for (const edit of [...edits].reverse()) {
    if (edit.replicas.some((replica) => committed.has(replica))) edit.commit = 'now'
    if (edit.commit === 'now') for (const replica of edit.replicas) committed.add(replica)
  }
}

/**
 * The committed edits that are first in all their documents. With one save under way for each
 * document, its edits stay in order whatever the network does.
 */
export function firstInLine(edits: Edit[]): Edit[] {
  const busy = new Set<Replica>()
  return edits.filter(({ replicas, commit, sent }) => {
    const first = !replicas.some((replica) => busy.has(replica))
    for (const replica of replicas) busy.add(replica)
    // Before it is first sent, an edit is checked against its documents.
    return first && commit === 'now' && (sent || replicas.every(({ base }) => base))
  })
}
