import {
  applyPatches,
  type Mutation,
  type Perspective,
  type Transaction,
} from '@inkpath/studio-bridge'
import type {
  DocumentRecord,
  JsonObject,
  PendingChange,
  Reviewed,
} from '../content/document-record.js'
import type { Sqlite } from './database.js'
import { Refusal } from './refusal.js'
import { validateDraft, validateForPublishing } from './validation.js'

interface Row {
  id: string
  type: string
  draft: string
  published: string
  revision: number
}

export type Repository = ReturnType<typeof createRepository>

function toRecord({ id, type, draft, published, revision }: Row): DocumentRecord {
  return { id, type, revision, value: JSON.parse(draft), unpublished: draft !== published }
}

/** Every read and write of content. */
export function createRepository(database: Sqlite) {
  const selectAll = database.prepare('SELECT * FROM documents ORDER BY rowid')
  const selectOne = database.prepare('SELECT * FROM documents WHERE id = ?')
  const remember = database.prepare('INSERT OR IGNORE INTO transactions VALUES (?)')
  const updateDraft = database.prepare(
    'UPDATE documents SET draft = ?, revision = revision + 1 WHERE id = ?',
  )
  const publishDraft = database.prepare(
    'UPDATE documents SET published = draft, revision = revision + 1 WHERE id = ?',
  )
  const listeners = new Set<(record: DocumentRecord) => void>()

  function find(id: string): DocumentRecord | undefined {
    const row = selectOne.get(id) as Row | undefined
    return row && toRecord(row)
  }

  function existing(id: string): DocumentRecord {
    const record = find(id)
    if (!record) throw new Refusal(`There is no document "${id}".`)
    return record
  }

  function patched(mutations: Mutation[]): Map<string, JsonObject> {
    const values = new Map<string, JsonObject>()
    for (const { id, patches, ifRevision } of mutations) {
      // An edit that goes by an index would reach another item. The store checks, and sends it again.
      if (ifRevision !== undefined && ifRevision !== existing(id).revision) {
        throw new Refusal(`The document "${id}" has changed since revision ${ifRevision}.`)
      }
      const value = values.get(id) ?? existing(id).value
      try {
        values.set(id, applyPatches(value, patches))
      } catch (error) {
        throw new Refusal((error as Error).message, { cause: error })
      }
    }
    return values
  }

  // The id is stored in the same SQL transaction as the change, so a repeat changes nothing.
  const applyOnce = database.transaction(({ id, mutations }: Transaction) => {
    if (remember.run(id).changes === 0) return
    for (const [documentId, value] of patched(mutations)) {
      validateDraft(value, existing(documentId).value, (target) => find(target)?.type)
      updateDraft.run(JSON.stringify(value), documentId)
    }
  })

  const publishTogether = database.transaction((documents: Reviewed[]) => {
    for (const { id, revision } of documents) {
      const { value, revision: present } = existing(id)
      if (revision !== present) {
        throw new Refusal(`“${value.title}” has changed meanwhile. Check it, then publish again.`)
      }
      validateForPublishing(value)
      publishDraft.run(id)
    }
  })

  function announce(id: string): DocumentRecord {
    const record = existing(id)
    for (const listener of listeners) listener(record)
    return record
  }

  return {
    find,
    records: () => (selectAll.all() as Row[]).map(toRecord),
    values: (perspective: Perspective): JsonObject[] =>
      (selectAll.all() as Row[]).map((row) =>
        JSON.parse(perspective === 'drafts' ? row.draft : row.published),
      ),

    save(transaction: Transaction): DocumentRecord[] {
      applyOnce.immediate(transaction)
      return [...new Set(transaction.mutations.map(({ id }) => id))].map(announce)
    },

    changes: (): PendingChange[] =>
      (selectAll.all() as Row[])
        .filter(({ draft, published }) => draft !== published)
        .map((row) => ({ ...toRecord(row), published: JSON.parse(row.published) })),

    /** All of them or none, and only as they were seen. */
    publish(documents: Reviewed[]): DocumentRecord[] {
      publishTogether.immediate(documents)
      return documents.map(({ id }) => announce(id))
    },

    publishLatest(id: string): DocumentRecord {
      publishTogether.immediate([existing(id)])
      return announce(id)
    },

    subscribe(listener: (record: DocumentRecord) => void): () => void {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
}
