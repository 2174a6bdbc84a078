import { expect, test, vi } from 'vitest'
import { applyToModel } from './model.js'
import { createTally, simulate } from './simulate.js'

vi.setConfig({ testTimeout: 300_000 })

const [RUNS, BATCH] = [300, 25]
const firstSeeds = Array.from({ length: RUNS / BATCH }, (_, index) => 1 + index * BATCH)

test.each(firstSeeds)(
  'all ends converge, with each edit applied once, from seed %i',
  async (first) => {
    const tally = createTally()
    for (let seed = first; seed < first + BATCH; seed++) {
      expect(await simulate(seed, tally), `seed ${seed}`).toEqual([])
    }
    // Every kind of fault really happened. An outdated save is too rare, and has a planted fault.
    const { outdated, ...common } = tally
    for (const [event, count] of Object.entries(common)) expect(count, event).toBeGreaterThan(0)
  },
)

test.each([459, 738, 791, 869, 1204, 2040, 3420, 7095])(
  'seed %i, which once found a fault',
  async (seed) => {
    expect(await simulate(seed)).toEqual([])
  },
)

const bugs = {
  'a CMS that forgets ids': [/twice/, { cms: { forgetsIds: true } }],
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
  'a CMS that reads a patch in another way': [
    /part of a transaction/,
    {
      cms: {
        model: (value, patches) =>
          applyToModel(
            value,
            patches.filter(({ op }) => op.type !== 'inc'),
          ),
      },
    },
  ],
  'typing that overwrites a colleague': [/word \w+ was lost/, { draft: { mergeText: false } }],
  'a CMS that only claims to check revisions': [
    /wrong tag|word \w+ was lost/,
    { cms: { checksRevision: true, ignoresRevision: true, mergesText: false } },
  ],
  'a failed refresh that passes for a success': [
    /wrong tag/,
    { refresh: (rendered) => rendered.catch(() => {}) },
  ],
  'a page that is never refreshed': [/out of date/, { hidesDocuments: true }],
  'two studios that cannot be told apart': [
    /another studio/,
    { otherOwner: { origin: 'https://studio.example' } },
  ],
  'an undo that does nothing': [/After undo/, { history: (store) => ({ ...store, undo() {} }) }],
  'a redo that does nothing': [/After redo/, { history: (store) => ({ ...store, redo() {} }) }],
  'an Escape that does nothing': [
    /After Escape/,
    { history: (store) => Object.assign(Object.create(store), { revert() {} }) },
  ],
}

test.each(Object.keys(bugs))('catches %s', async (name) => {
  const [symptom, bug] = bugs[name]
  let failures = ''
  for (let seed = 1; seed <= RUNS && !symptom.test(failures); seed++) {
    failures += await simulate(seed, createTally(), bug)
  }
  expect(failures).toMatch(symptom)
})
