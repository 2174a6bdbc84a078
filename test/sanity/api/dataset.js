// A dataset in memory, with the Content Lake's rules for transactions, actions and perspectives.
import { randomUUID } from 'node:crypto'
import { Mutation } from '@sanity/mutator'

export class ApiError extends Error {
  constructor(status, message) {
    super(message)
    this.status = status
  }
}

function fail(status, message) {
  throw new ApiError(status, message)
}

export const publishedId = (id) => id.replace(/^(drafts|versions\.[^.]+)\./, '')

const idOf = (mutation) => Object.values(mutation).map(({ id, _id }) => id ?? _id)[0]

function applyMutation(document, mutation) {
  const { create, createIfNotExists, createOrReplace, patch } = mutation
  if (create && document) fail(409, `The document "${create._id}" exists already.`)
  if (createIfNotExists) return document ?? createIfNotExists
  if (!patch) return create ?? createOrReplace
  if (!document) fail(404, `There is no document "${patch.id}".`)
  const { ifRevisionID = document._rev, ...operations } = patch
  if (ifRevisionID !== document._rev) fail(409, `"${patch.id}" has another revision.`)
  const patched = new Mutation({ mutations: [{ patch: operations }] }).apply(document)
  return { ...patched, _rev: document._rev }
}

export class Dataset {
  documents = new Map()
  /** Each is called with the changes of one transaction. */
  listeners = new Set()

  constructor(documents) {
    this.mutate(documents.map((create) => ({ create })))
  }

  get(id) {
    return this.documents.get(id)
  }

  /** Applies all of the mutations, or none. */
  mutate(mutations, transactionId = randomUUID()) {
    const changes = new Map()
    for (const mutation of mutations) {
      const id = idOf(mutation)
      // A delete by query, with which the Studio clears out old preview secrets.
      if (!id) continue
      const before = this.get(id)
      const change = changes.get(id) ?? { id, before, after: before, mutations: [] }
      change.after = applyMutation(change.after, mutation)
      change.mutations.push(mutation)
      changes.set(id, change)
    }
    const now = new Date().toISOString()
    const made = [...changes.values()].filter(({ before, after }) => before !== after)
    for (const change of made) {
      change.after &&= { _createdAt: now, ...change.after, _rev: transactionId, _updatedAt: now }
      if (change.after) this.documents.set(change.id, change.after)
      else this.documents.delete(change.id)
    }
    for (const listener of this.listeners) listener(transactionId, made)
    return { transactionId, changes: made }
  }

  /** The mutations that one of the form's actions stands for. */
  mutationsOf({ actionType, draftId, versionId = draftId, publishedId, ...action }) {
    const copy = (from, _id) => ({ ...this.get(from), _id })
    switch (actionType.replace('sanity.action.document.', '')) {
      case 'create':
        return [{ createIfNotExists: action.attributes }]
      case 'edit':
        return [
          ...(this.get(publishedId) ? [{ createIfNotExists: copy(publishedId, versionId) }] : []),
          { patch: { ...action.patch, id: versionId } },
        ]
      case 'publish':
        return [{ createOrReplace: copy(versionId, publishedId) }, { delete: { id: versionId } }]
      case 'discard':
      case 'version.discard':
        return [{ delete: { id: versionId } }]
      default:
        return fail(400, `The stand-in does not know the action "${actionType}".`)
    }
  }

  /** The documents as a query sees them: releases and drafts over what is published. */
  view(perspective = 'raw') {
    const all = [...this.documents.values()]
    if (perspective === 'raw') return all
    const prefixes = perspective
      .split(',')
      .filter((name) => name !== 'published')
      .map((name) => (/^(drafts|previewDrafts)$/.test(name) ? 'drafts.' : `versions.${name}.`))
    return [...new Set(all.map(({ _id }) => publishedId(_id)))].flatMap((_id) => {
      const top = [...prefixes, ''].map((prefix) => this.get(prefix + _id)).find(Boolean)
      return top ? { ...top, _id, ...(prefixes.length && { _originalId: top._id }) } : []
    })
  }
}
