import * as reference from '@sanity/mutate'
import { applyInCollection } from '@sanity/mutate/_unstable_apply'
import { expect, test } from 'vitest'
import { applyPatches, at, move, replace, set } from '../../documents/patches/index.js'
import { encodePatch } from './encode-mutations.js'

const [a, b, c] = ['a', 'b', 'c'].map((_key) => ({ _key, text: _key }))
const document = { _id: 'd', _type: 't', count: 1, Hero: { title: 'x' }, rows: [a, b, c] }
const added = [{ _key: 'n' }]

const encode = (patch) => encodePatch(patch, applyPatches(document, [patch]))

test.each([
  ['rows[_key=="a"].text', reference.set('y')],
  ['rows[-1].text', reference.set('y')],
  ['Hero.title', reference.set('y')],
  ['other', reference.setIfMissing([])],
  ['rows[1]', reference.unset()],
  ['count', reference.inc(2)],
  ['count', reference.dec(3)],
  ['Hero', reference.assign({ title: 'y', Sub: 1 })],
  ['rows', reference.append(added)],
  ['rows', reference.prepend(added)],
  ['rows', reference.insertBefore(added, { _key: 'b' })],
  ['rows', reference.replace(added, { _key: 'b' })],
  ['rows', reference.remove({ _key: 'b' })],
  ['rows', reference.truncate(1)],
  ['rows', reference.truncate(1, 2)],
])('writes what @sanity/mutate writes for %s and %j', (path, op) => {
  const patch = reference.at(path, op)
  expect(encode(patch).map((body) => ({ patch: { id: 'd', ...body } }))).toEqual(
    reference.SanityEncoder.encodeAll([reference.patch('d', [patch])]),
  )
})

test('every move and a long replace give in @sanity/mutate what they give here', () => {
  const refs = [0, 1, -1, { _key: 'a' }, { _key: 'b' }, { _key: 'c' }]
  const moves = refs.flatMap((item) =>
    refs.flatMap((target) => ['before', 'after'].map((side) => move(item, side, target))),
  )
  const changing = [...moves, replace([{ _key: 'm' }, { _key: 'n' }], 0)]
    .map((op) => at('rows', op))
    .filter((patch) => applyPatches(document, [patch]) !== document)
  expect(changing.length).toBeGreaterThan(30)

  for (const patch of changing) {
    const http = encode(patch).map((body) => ({ patch: { id: 'd', ...body } }))
    const [result] = applyInCollection([document], reference.SanityEncoder.decodeAll(http))
    expect(result, JSON.stringify(patch)).toEqual(applyPatches(document, [patch]))
  }
})

test('an odd name cannot change the meaning of the path', () => {
  expect(encode(at(["a.b']"], set(1)))).toEqual([{ set: { "['a.b\\']']": 1 } }])
})

test('refuses to replace the whole document', () => {
  expect(() => encode(at([], set({})))).toThrow(/whole document/)
})
