import { describe, expect, test } from 'vitest'
import { applySourceDocuments, createLiveEncoder, encodeSourceMap } from '../index.js'
import { deepFreeze, from, origin, valueFrom } from '../samples.test.support.js'

const row = (_key, text) => ({ _key, text })
const post = deepFreeze({
  title: 'Title',
  titleSuffix: 'Suffix',
  rows: [row('a', 'One'), row('b', 'Two')],
  cards: [row('c', 'Three'), row('d', 'Four')],
  hero: { label: 'Go', target: { _ref: 'desk' } },
  first: 'First',
  _rev: '1',
})
const result = deepFreeze({
  heading: 'Title',
  german: 'Titel',
  rows: structuredClone(post.rows),
  cards: [{ name: 'Three' }, { name: 'Four' }],
  hero: { label: 'Go', target: { name: 'Desk' } },
  shout: 'FIRST',
})
const sourceMap = {
  documents: [{ _id: 'post' }, { _id: 'desk' }, { _id: 'post', locale: 'de' }],
  paths: [
    "$['title']",
    "$['rows']",
    "$['cards'][?(@._key=='c')]['text']",
    "$['cards'][?(@._key=='d')]['text']",
    "$['hero']",
    '$',
    "$['first']",
  ],
  mappings: {
    "$['heading']": valueFrom(0, 0),
    "$['german']": valueFrom(2, 0),
    "$['rows']": valueFrom(0, 1),
    "$['cards'][0]['name']": valueFrom(0, 2),
    "$['cards'][1]['name']": valueFrom(0, 3),
    "$['hero']": valueFrom(0, 4),
    "$['hero']['target']": valueFrom(1, 5),
    "$['shout']": { type: 'derived', sources: [from(0, 6)] },
  },
}

const change = (fields, previous = post) =>
  applySourceDocuments(result, sourceMap, [
    { id: 'post', value: structuredClone({ ...post, _rev: '2', ...fields }), previous },
  ])

describe('applies', () => {
  test('nothing, when nothing changed or the document is not in the result', () => {
    for (const applied of [
      change({}),
      applySourceDocuments(result, sourceMap, [{ id: 'other', value: null }]),
    ]) {
      expect(applied.result).toBe(result)
      expect(applied.complete).toBe(true)
    }
  })

  test('a field to its own document and locale alone', () => {
    const applied = change({ title: 'New' })
    expect(applied).toEqual({ result: { ...result, heading: 'New' }, complete: true })
    for (const key of ['rows', 'cards', 'hero']) expect(applied.result[key]).toBe(result[key])
    const german = { id: 'post', locale: 'de', value: { title: 'Neu' } }
    expect(applySourceDocuments(result, sourceMap, [german]).result).toEqual({
      ...result,
      german: 'Neu',
    })
  })

  test('any change to a list that is copied whole, keeping the items that moved', () => {
    const rows = [row('b', 'Two'), row('n', 'New'), row('a', 'Changed')]
    const applied = change({ rows })
    expect(applied).toEqual({ result: { ...result, rows }, complete: true })
    expect(applied.result.rows[0]).toBe(result.rows[1])
  })

  test('a change to a projected item, by key', () => {
    const applied = change({ cards: [post.cards[0], row('d', 'Changed')] })
    expect([applied.result.cards[1], applied.complete]).toEqual([{ name: 'Changed' }, true])
    expect(applied.result.cards[0]).toBe(result.cards[0])
  })

  test('added and removed fields around a joined document', () => {
    const applied = change({ title: undefined, hero: { note: 'New', target: post.hero.target } })
    expect(applied).toStrictEqual({
      result: { ...result, heading: null, hero: { target: { name: 'Desk' }, note: 'New' } },
      complete: true,
    })
  })
})

describe('says that the query must run again', () => {
  test.each([
    ['a reference', { hero: { label: 'Go', target: { _ref: 'other' } } }, /hero.target._ref/],
    ['a projected list that grew', { cards: [...post.cards, row('e', 'Five')] }, /cards/],
    ['a projected list in another order', { cards: post.cards.toReversed() }, /cards/],
    ['a projected item that is gone', { cards: [post.cards[0]] }, /is gone/],
    ['the source of a computed value', { first: 'Second' }, /computed from first/],
    ['a field that the query might filter by', { titleSuffix: 'New' }, /titleSuffix/],
    ['an object with joined parts that is gone', { hero: null }, /shape/],
  ])('for %s, and applies the rest', (_, fields, reason) => {
    expect(change({ ...fields, title: 'New' })).toEqual({
      result: { ...result, heading: 'New' },
      complete: false,
      reason: expect.stringMatching(reason),
    })
  })

  test('for a rearranged list even without the previous document', () => {
    const { "$['shout']": computed, ...mappings } = sourceMap.mappings
    const apply = (cards) =>
      applySourceDocuments(result, { ...sourceMap, mappings }, [
        { id: 'post', value: { ...post, cards } },
      ]).complete
    expect([apply(post.cards), apply(post.cards.toReversed())]).toEqual([true, false])
  })

  test('for a deleted document or a missing map', () => {
    const deleted = [{ id: 'desk', value: null }]
    expect(applySourceDocuments(result, sourceMap, deleted).reason).toMatch(/"desk" was deleted/)
    expect(applySourceDocuments(result, undefined, deleted)).toMatchObject({
      result,
      complete: false,
    })
  })
})

describe('createLiveEncoder', () => {
  test('marks only what changed and keeps all other references', () => {
    const asked = []
    const encode = createLiveEncoder({
      origin,
      encodeSourceMapAtPath: ({ value }) => void asked.push(value),
    })
    const before = encode(result, sourceMap)
    asked.length = 0
    const next = change({ rows: [post.rows[0], row('b', 'Changed')] }).result
    const after = encode(next, sourceMap)
    expect(asked).toEqual(['Changed'])
    expect(after).toEqual(encodeSourceMap(next, sourceMap, { origin }))
    expect(after.rows[0]).toBe(before.rows[0])
    expect(after.hero).toBe(before.hero)
  })

  test('keeps references over a move and a refetch', () => {
    const encode = createLiveEncoder({ origin })
    const before = encode(result, sourceMap)
    expect(encode(structuredClone(result), structuredClone(sourceMap))).toBe(before)
    const moved = change({ rows: post.rows.toReversed() }).result
    expect(encode(moved, sourceMap).rows[0]).toBe(before.rows[1])
  })

  test('marks anew what has a new address', () => {
    const encode = createLiveEncoder({ origin })
    const [one, two] = [{ text: 'One' }, { text: 'Two' }]
    for (const rows of [[one, two], [two], [row('x', 'Same')], [row('y', 'Same')]]) {
      expect(encode({ rows }, sourceMap)).toEqual(encodeSourceMap({ rows }, sourceMap, { origin }))
    }
  })
})
