import { stegaEncode } from '@inkpath/stega-encoder'
import { describe, expect, test } from 'vitest'
import { append, applyPatches, assign, at, inc, move, set, unset, valueAt } from './index.js'

const page = () => ({
  title: 'Home',
  titleSuffix: 'Shop',
  hero: { heading: 'Hi' },
  rows: [{ _key: 'a' }, { _key: 'b' }, { _key: 'c' }],
})
const refusal = (message) =>
  expect.objectContaining({ code: 'refused', message: expect.stringMatching(message) })

test('changes one field, and keeps the input and the identity of the rest', () => {
  const before = page()
  const after = applyPatches(before, [at('title', set('New')), at('rows[_key=="b"].x', set(1))])
  expect(before).toEqual(page())
  expect(after).toMatchObject({ title: 'New', titleSuffix: 'Shop' })
  expect(after.hero).toBe(before.hero)
  expect(after.rows[0]).toBe(before.rows[0])
  expect(applyPatches(before, [at('title', set('Home'))])).toBe(before)
})

test('finds items by any key', () => {
  const after = applyPatches({ zone: [{ id: 1 }, { id: 2 }] }, [at('zone[id==2].text', set('x'))])
  expect(valueAt(after, 'zone[-1]')).toEqual({ id: 2, text: 'x' })
})

test.each([
  ['a', 'after', 'c', 'bca'],
  ['a', 'before', 'c', 'bac'],
  ['c', 'before', 'a', 'cab'],
  ['c', 'after', 'a', 'acb'],
  ['b', 'after', 'b', 'abc'],
  ['b', 'after', 'a', 'abc'],
])('moves %s %s %s', (item, position, reference, order) => {
  const op = move({ _key: item }, position, { _key: reference })
  const { rows } = applyPatches(page(), [at('rows', op)])
  expect(rows.map(({ _key }) => _key).join('')).toBe(order)
})

test('saves no mark, wherever it stands', () => {
  const marked = (text) => stegaEncode(text, { origin: 'test' })
  const after = applyPatches(page(), [
    at('title', set(`${marked('Pasted')} text`)),
    at('hero', assign({ [marked('key')]: [{ deep: marked('value') }] })),
    at(['rows', { _key: marked('a') }, 'x'], set(1)),
    at('rows', append({ _key: 'd', text: marked('👩‍💻') })),
  ])
  expect(after.title).toBe('Pasted text')
  expect(after.hero.key).toEqual([{ deep: 'value' }])
  expect(after.rows[0].x).toBe(1)
  expect(after.rows[3].text).toBe('👩‍💻')
})

test('removing what is already gone is no error', () => {
  const before = page()
  expect(applyPatches(before, [at('rows[_key=="z"]', unset()), at('a.b', unset())])).toBe(before)
})

describe('refuses', () => {
  const circular = {}
  circular.self = circular

  test.each([
    ['a removed item', at('rows[_key=="z"].text', set('x')), /rows\[_key=="z"\] does not exist/],
    ['a missing parent', at('seo.title', set('x')), /seo does not exist/],
    ['moving a removed item', at('rows', move({ _key: 'z' }, 'after', 0)), /does not exist/],
    ['the wrong kind of value', at('title', inc()), /title is not a number/],
    ['a name in an array', at('rows.length', set(0)), /rows is not an object/],
    ['removing the document', at('', unset()), /must stay an object/],
    ['an inherited operation', { path: [], op: { type: 'toString' } }, /"toString" is not supp/],
    ['a path as text', { path: 'title', op: set(1) }, /at\(path, operation\)/],
    ['a fractional index', at(['rows', 0.5], set(1)), /A path is/],
    ['an empty key', at(['rows', {}], set(1)), /A path is/],
    ['no patch', null, /A path is/],
    ['a missing value', at('title', set(undefined)), /"value" of "set"/],
    ['a wrong position', at('rows', move(0, 'under', 1)), /"position" of "move"/],
    ['NaN', at('count', set(NaN)), /not NaN/],
    ['a date', at('date', set(new Date())), /not Date/],
    ['a function', at('run', set({ run() {} })), /not Function/],
    ['a huge sparse array', at('list', set(new Array(2 ** 30))), /not Undefined/],
    ['a circular value', at('loop', set(circular)), /circular/],
    ['a huge value', at('text', set('x'.repeat(10_000_001))), /larger than/],
    ['a very long path', at(Array(200).fill('a'), set(1)), /100 levels/],
    ['__proto__ in a path', at(['__proto__', 'polluted'], set(1)), /prototype/],
    ['constructor.prototype', at('constructor.prototype.polluted', set(1)), /prototype/],
    ['an inherited parent', at('toString.polluted', set(1)), /does not exist/],
    ['__proto__ in a value', at('', assign(JSON.parse('{"__proto__":{"polluted":1}}'))), /proto/],
  ])('%s', (_, patch, message) => {
    expect(() => applyPatches(page(), [patch])).toThrow(refusal(message))
    expect({}.polluted ?? {}.toString.polluted).toBeUndefined()
  })

  test('too many patches, or no list', () => {
    expect(() => applyPatches({}, Array(10_001).fill(at('a', set(1))))).toThrow(refusal(/Split/))
    expect(() => applyPatches({}, at('a', set(1)))).toThrow(refusal(/as a list/))
  })
})

test('a field may be called prototype or constructor', () => {
  const patches = [at('prototype', set('Mk 2')), at('constructor', set('Team Red'))]
  expect(applyPatches({}, patches)).toEqual({ prototype: 'Mk 2', constructor: 'Team Red' })
  expect(valueAt({}, 'constructor')).toBeUndefined()
})
