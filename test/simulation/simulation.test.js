import { expect, test, vi } from 'vitest'
import { createTally, simulate } from './simulate.js'

vi.setConfig({ testTimeout: 300_000 })

const BATCH = 25
const firstSeeds = Array.from({ length: 300 / BATCH }, (_, index) => 1 + index * BATCH)

test.each(firstSeeds)(
  'all ends converge, with each edit applied once, from seed %i',
  async (first) => {
    const tally = createTally()
    for (let seed = first; seed < first + BATCH; seed++) {
      expect(await simulate(seed, tally), `seed ${seed}`).toEqual([])
    }
    // Every kind of fault really happened.
    for (const [event, count] of Object.entries(tally)) expect(count, event).toBeGreaterThan(0)
  },
)

const bugs = {
  'a CMS that forgets ids': [/twice/, { forgetsIds: true }],
  'a studio that saves under a new id each time': [
    /twice/,
    {
      source(source) {
        let count = 0
        const save = (transaction) => source.save({ ...transaction, id: transaction.id + ++count })
        return { ...source, save }
      },
    },
  ],
  'a studio that acknowledges before the CMS has': [
    /acknowledged before it was saved/,
    {
      store: (store) => ({
        ...store,
        submit: async (transaction) => void store.submit(transaction).catch(() => {}),
      }),
    },
  ],
  'a preview that misses reconnects': [
    /did not converge/,
    { connection: (connection) => Object.assign(connection, { onStatus: () => () => {} }) },
  ],
}

test.each(Object.keys(bugs))('catches %s', async (name) => {
  const [symptom, bug] = bugs[name]
  let failures = ''
  for (let seed = 1; seed <= 100 && !symptom.test(failures); seed++) {
    failures += await simulate(seed, createTally(), bug)
  }
  expect(failures).toMatch(symptom)
})
