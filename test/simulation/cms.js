import { BridgeError } from '@inkpath/studio-bridge'
import { applyToModel, tidy } from './model.js'
import { copy } from './network.js'

const blank = () => ({
  log: [],
  count: 0,
  typed: {},
  title: 'Tides',
  prose: 'sea and sky',
  tags: [...'abcdefghijkl'],
  rows: [1, 2, 3, 4].map((id) => ({ id, label: `first${id}` })),
  items: ['a', 'b', 'c', 'd'].map((_key) => ({ _key, text: '' })),
})

export const REFS = [{ id: 'home' }, { id: 'home', locale: 'de' }]

/** A CMS behind HTTP and a change feed, that answers each transaction id the same way. */
export function createCms(
  { clock, network, random, tally },
  { listsIds, mergesText, checksRevision, forgetsIds, ignoresRevision, model = applyToModel },
) {
  const documents = new Map(
    REFS.map((ref) => [ref.locale, { ...ref, value: blank(), revision: 1, includes: [] }]),
  )
  const outcomes = new Map()
  const feeds = new Set()
  let lastId = 100

  function read({ locale }) {
    const { includes, ...snapshot } = copy(documents.get(locale))
    return listsIds ? { ...snapshot, includes } : snapshot
  }

  function apply({ id, mutations }) {
    if (random.chance(cms.refusalRate)) throw new BridgeError('refused', 'Not allowed.')
    const next = new Map()
    for (const { locale, patches } of mutations) {
      if (!mergesText && patches.some(({ op }) => op.type === 'editText')) {
        console.error('A CMS that does not merge text was sent a text patch.')
      }
      try {
        next.set(locale, model(next.get(locale) ?? documents.get(locale).value, patches))
      } catch (error) {
        if (error instanceof TypeError) console.error(error)
        throw new BridgeError('refused', error.message)
      }
    }
    for (const [locale, value] of next) store(locale, value, id)
  }

  function store(locale, given, id) {
    const document = documents.get(locale)
    const value = tidy(given, () => ++lastId)
    if (value.title !== given.title || value.prose !== given.prose) tally.tidied++
    const includes = [...document.includes, id].slice(-3)
    documents.set(locale, { ...document, value, includes, revision: document.revision + 1 })
    for (const feed of feeds) feed(read({ locale }))
  }

  const isOutdated = ({ locale, ifRevision }) =>
    ifRevision !== undefined && ifRevision !== documents.get(locale).revision

  function write(transaction) {
    if (outcomes.has(transaction.id)) tally.resent++
    if (forgetsIds || !outcomes.has(transaction.id)) {
      if (!ignoresRevision && transaction.mutations.some(isOutdated)) {
        tally.outdated++
        throw new BridgeError('refused', 'The document has changed.')
      }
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

    return { load: request(read), save: request(write), subscribe, mergesText, checksRevision }
  }

  const cms = {
    refusalRate: 0,
    mergesText,
    checksRevision,
    connect,
    valueOf: (ref) => documents.get(ref.locale).value,
    /** A write by someone who does not use Inkpath. */
    change: (ref, change) => store(ref.locale, change(cms.valueOf(ref)), 'elsewhere'),
    wasWritten: () => outcomes.size > 0,
  }
  return cms
}
