import fc from 'fast-check'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { append, applyPatches, at, insert, move, remove, set, unset } from '../patches/index.js'
import { openStore, pass, rows, title } from './cms.test.fixture.js'
import { reversePatches } from './reverse-patches.js'

beforeEach(() => void vi.useFakeTimers())

const order = ({ rows }) => rows.map(({ _key }) => _key).join('')

test('a run of typing is one step, and a pause ends it', async () => {
  const { cms, store, home } = await openStore()
  for (const text of ['N', 'Ne', 'New', 'New!']) {
    await home.patch(title(text))
    await cms.answerAll()
    await pass(text === 'New' ? 1000 : 200)
  }
  const seen = ['undo', 'undo', 'redo', 'redo', 'undo'].map((action) => {
    store[action]()
    return home.get('title')
  })
  expect(seen).toEqual(['New', 'Home', 'New', 'New!', 'New'])
  await cms.answerAll()
  expect(cms.value().title).toBe('New')
  expect(store.state).toMatchObject({ canUndo: true, canRedo: true })
  await home.patch(title('Other'))
  expect(store.state.canRedo).toBe(false)
})

test("undo leaves others' edits, and passes over a step that they overwrote", async () => {
  const { cms, store, home } = await openStore()
  await home.patch([at('rows', remove({ _key: 'b' }))])
  await home.patch([at('rows', move({ _key: 'c' }, 'before', 0)), at('count', set(1))])
  await home.patch(title('Mine'))
  await cms.answerAll()
  cms.other(...title('Theirs'), at('rows', append(rows('d'))), at('rows[0].text', set('Edited')))
  store.undo()
  expect([order(home.get()), home.get('count')]).toEqual(['acd', 0])
  store.undo()
  await cms.answerAll()
  expect(order(cms.value())).toBe('abcd')
  expect([cms.value().title, cms.value().rows[2].text]).toEqual(['Theirs', 'Edited'])
})

test('undo keeps an added item that someone has since written in', async () => {
  const { cms, store, home } = await openStore()
  await home.patch([at('rows', append(rows('de')))])
  await cms.answerAll()
  cms.other(at('rows[_key=="e"].text', set('Theirs')))
  store.undo()
  expect(order(home.get())).toBe('abce')
})

test('the undo of an edit goes with it when that is refused', async () => {
  const { cms, store, home } = await openStore()
  await home.patch([at('tags[0]', unset())])
  store.undo()
  await cms.refuse()
  await cms.answerAll()
  expect(home.get('tags')).toEqual(['x', 'y'])
  expect(cms.sent()).toHaveLength(1)
})

test('undo commits nothing that waits for commit()', async () => {
  const { cms, store, home } = await openStore()
  await home.patch(title('New'), { commit: false })
  await home.patch([at('count', set(1))], { commit: false })
  store.undo()
  await pass(60_000)
  expect(home.get()).toMatchObject({ title: 'New', count: 0 })
  expect(cms.sent()).toEqual([])
})

describe('revert', () => {
  const typing = { commit: { debounce: 300 }, group: 'popover' }

  test('saves nothing if nothing was sent, and uncovers what others wrote', async () => {
    const { cms, store, home } = await openStore()
    await home.patch([at('count', set(1))], { commit: false })
    for (const text of ['N', 'Ne']) await home.patch(title(text), typing)
    cms.other(...title('Theirs'))
    store.revert('popover')
    await pass(60_000)
    expect(home.get()).toMatchObject({ title: 'Theirs', count: 1 })
    expect(cms.sent()).toEqual([])
  })

  test.each(['answer', 'refuse'])('takes back all of it, with a save to %s', async (ending) => {
    const { cms, store, home } = await openStore()
    await home.patch(title('Saved'), typing)
    await pass(5000)
    await cms.answer()
    await home.patch(title('Under way'), typing)
    await pass(300)
    await home.patch(title('Unsent'), typing)
    store.revert('popover')
    expect(home.get('title')).toBe('Home')
    await cms[ending]()
    await cms.answerAll()
    expect(cms.value().title).toBe('Home')
    expect(store.state).toMatchObject({ saving: 'saved', canUndo: false, canRedo: false })
  })
})

describe('reversing a change', () => {
  const plain = { noNullPrototype: true }
  const leaf = fc.constantFrom('x', 'y', 1, null)
  const row = fc.record({ _key: fc.constantFrom(...'abcdef'), text: leaf }, plain)
  const keyed = fc.uniqueArray(row, { selector: ({ _key }) => _key })
  const field = fc.oneof(leaf, keyed, fc.array(fc.oneof(leaf, keyed), { maxLength: 4 }))
  const document = fc.record({ rows: keyed, other: field }, { ...plain, requiredKeys: ['rows'] })
  const runs = { seed: 1, numRuns: 1000 }

  test('restores any value exactly when nobody else has edited', () => {
    fc.assert(
      fc.property(document, document, (before, after) => {
        expect(applyPatches(after, reversePatches([before, after, after]))).toEqual(before)
      }),
      runs,
    )
  })

  test("always applies, and neither repeats an item nor touches another's", () => {
    fc.assert(
      fc.property(document, document, document, (before, after, now) => {
        const result = applyPatches(now, reversePatches([before, after, now]))
        expect(new Set(order(result)).size).toBe(result.rows.length)
        for (const theirs of now.rows.filter(({ _key }) => !order(after).includes(_key))) {
          expect(result.rows).toContainEqual(theirs)
        }
      }),
      runs,
    )
  })

  test('takes back one move or insertion with one patch', () => {
    const before = { rows: rows('abcde') }
    for (const op of [move(0, 'after', -1), move(-1, 'before', 0), insert(rows('z'), 'after', 1)]) {
      const after = applyPatches(before, [at('rows', op)])
      expect(reversePatches([before, after, after])).toHaveLength(1)
    }
  })
})
