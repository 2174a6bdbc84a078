import { expect, test } from 'vitest'
import { createTally, simulate } from './simulate.js'

const RUNS = 300

test(`every end converges, and no edit is lost or repeated, in ${RUNS} runs`, async () => {
  const tally = createTally()
  for (let seed = 1; seed <= RUNS; seed++) {
    expect(await simulate(seed, tally), `seed ${seed}`).toEqual([])
  }
  for (const [event, count] of Object.entries(tally)) expect(count, event).toBeGreaterThan(100)
}, 300_000)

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
