import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatPath, parsePath } from '../index.js'
import { anyText, check } from '../samples.test.support.js'

test.each([
  ['', []],
  ['tags[0]', ['tags', 0]],
  ['[2][-1].a', [2, -1, 'a']],
  [
    'body[_key=="a1"].children[id==7].text',
    ['body', { _key: 'a1' }, 'children', { id: 7 }, 'text'],
  ],
  ['["og:title"]["0"][""]', ['og:title', '0', '']],
])('%s', (path, segments) => {
  expect(parsePath(path)).toEqual(segments)
  expect(formatPath(segments)).toBe(path)
})

test('names need no quotes when they are read', () => {
  expect(parsePath('hero-image.größe[_key == "a"]')).toEqual(['hero-image', 'größe', { _key: 'a' }])
})

test.each(['a[', 'a..b', 'a[b]', 'a[0]b', 'a["b]', 'a[_key==x]', 'a[true]', 'a.', undefined])(
  '%s is refused',
  (path) => expect(() => parsePath(path)).toThrow(/is not a path/),
)

test('every path round-trips', () => {
  const key = fc.oneof(anyText, fc.integer(), fc.double({ min: 1e-9, max: 1e30, noNaN: true }))
  const name = fc.oneof(anyText, fc.string(), fc.constantFrom('__proto__', 'true', '1'))
  const keyed = fc.tuple(name, key).map(([keyName, value]) => ({ [keyName]: value }))
  check(
    fc.property(fc.array(fc.oneof(name, fc.integer(), keyed)), (segments) => {
      expect(parsePath(formatPath(segments))).toEqual(segments)
    }),
    1000,
  )
})
