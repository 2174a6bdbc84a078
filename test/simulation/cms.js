import { applyPatches, BridgeError } from '@inkpath/studio-bridge'
import { copy } from './network.js'

const blank = () => ({
  log: [],
  count: 0,
  typed: {},
  items: ['a', 'b', 'c', 'd'].map((_key) => ({ _key, text: '' })),
})

export const REFS = [{ id: 'home' }, { id: 'home', locale: 'de' }]

/** A CMS behind HTTP and a change feed, that answers each transaction id the same way. */
export function createCms({ clock, network, random, tally }, { listsIds, forgetsIds }) {
  const documents = new Map(
    REFS.map((ref) => [ref.locale, { ...ref, value: blank(), revision: 1, includes: [] }]),
  )
  const outcomes = new Map()
  const feeds = new Set()

  function read({ locale }) {
    const { includes, ...snapshot } = copy(documents.get(locale))
    return listsIds ? { ...snapshot, includes } : snapshot
  }

  function apply({ id, mutations }) {
    if (random.chance(cms.refusalRate)) throw new BridgeError('refused', 'Not allowed.')
    const next = new Map()
    for (const { locale, patches } of mutations) {
      next.set(locale, applyPatches(next.get(locale) ?? documents.get(locale).value, patches))
    }
    for (const [locale, value] of next) {
      const document = documents.get(locale)
      const includes = [...document.includes, id].slice(-3)
      documents.set(locale, { ...document, value, includes, revision: document.revision + 1 })
      for (const feed of feeds) feed(read({ locale }))
    }
  }

  function write(transaction) {
    if (outcomes.has(transaction.id)) tally.resent++
    if (forgetsIds || !outcomes.has(transaction.id)) {
      try {
        apply(transaction)
        outcomes.set(transaction.id, undefined)
        tally.saved++
      } catch (error) {
        outcomes.set(transaction.id, error)
        tally.refused++
      }
    }
    if (outcomes.get(transaction.id)) throw outcomes.get(transaction.id)
    return transaction.mutations.map(read)
  }

  /** The source of a studio's store. Call it in that studio's page. */
  function connect() {
    const page = window
    const link = `http:${page.tab.name}`
    const toPage = (run) => network.send(link, () => clock.after(0, page, run))

    const request = (handle) => (payload) =>
      new Promise((resolve, reject) => {
        const body = copy(payload)
        // The others hang for ever when they are lost.
        if (random.chance(0.9)) setTimeout(reject, 2000, new TypeError('Failed to fetch'))
        network.send(link, () => {
          try {
            const result = handle(body)
            toPage(() => resolve(result))
          } catch (error) {
            toPage(() => reject(error))
          }
        })
      })

    function subscribe(listener, resync) {
      feeds.add((snapshot) => {
        if (page.closed) return
        let arrived = false
        toPage(() => {
          arrived = true
          listener(snapshot)
        })
        // A feed notices that it has lost events when it reconnects.
        clock.after(3000, page, () => {
          if (!arrived) resync()
        })
      })
      return () => {}
    }

    return { load: request(read), save: request(write), subscribe }
  }

  const cms = { refusalRate: 0, connect, valueOf: (ref) => documents.get(ref.locale).value }
  return cms
}
