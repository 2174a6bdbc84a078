import { vi } from 'vitest'
import { applyPatches, at, set } from '../patches/index.js'
import { BridgeError } from '../../protocol/failures.js'
import { createDocumentStore } from './create-document-store.js'

export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

export const title = (text) => [at('title', set(text))]

export const rows = (keys) => [...keys].map((_key) => ({ _key, text: _key }))

/** A CMS whose saves wait until the test answers them, oldest first. */
export function createCms() {
  const first = { title: 'Home', count: 0, tags: ['x', 'y'], rows: rows('abc') }
  const documents = new Map()
  const applied = new Set()
  const listeners = new Set()
  const waiting = []

  function read({ id, locale }) {
    const blank = { id, locale, value: id === 'missing' ? null : first, revision: 1 }
    return structuredClone(documents.get(`${id}/${locale}`) ?? blank)
  }

  function change(ref, patches) {
    const { value, revision, ...rest } = read(ref)
    const patched = applyPatches(value, patches)
    const next = { ...rest, value: cms.tidy?.(patched) ?? patched, revision: revision + 1 }
    documents.set(`${ref.id}/${ref.locale}`, next)
    cms.announce(read(ref))
  }

  const cms = {
    read,
    value: () => read({ id: 'home' }).value,
    load: vi.fn(async (ref) => read(ref)),
    save: vi.fn((transaction) => new Promise((...ends) => waiting.push([transaction, ...ends]))),
    subscribe(listener, resync) {
      listeners.add(listener)
      cms.resync = resync
      return () => listeners.delete(listener)
    },
    announce: (snapshot) => listeners.forEach((listener) => listener(snapshot)),
    /** Someone else edits the home page. */
    other: (...patches) => change({ id: 'home' }, patches),
    /** Applies the oldest save, without answering it. */
    apply() {
      const { id, mutations } = waiting[0][0]
      if (applied.has(id)) return
      if (mutations.some((one) => 'ifRevision' in one && one.ifRevision !== read(one).revision)) {
        throw new BridgeError('refused', 'Outdated.')
      }
      for (const mutation of mutations) change(mutation, mutation.patches)
      applied.add(id)
    },
    answer() {
      try {
        cms.apply()
      } catch (error) {
        return cms.fail(error)
      }
      const [{ mutations }, resolve] = waiting.shift()
      resolve(mutations.map(read))
      return pass()
    },
    async answerAll() {
      await pass()
      while (waiting.length) await cms.answer()
    },
    fail(error = new TypeError('Failed to fetch')) {
      waiting.shift()[2](error)
      return pass()
    },
    refuse: () => cms.fail(new BridgeError('refused', 'Not allowed.')),
    /** The waiting saves get no answer, ever. */
    hangUp: () => waiting.splice(0),
    sent: () => cms.save.mock.calls.map(([transaction]) => transaction),
  }
  return cms
}

export async function openStore(cms = createCms(), options = {}) {
  const store = createDocumentStore(cms, options)
  const home = store.getDocument('home')
  await home.getSnapshot()
  return { cms, store, home }
}
