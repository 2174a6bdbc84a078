import { expect, test } from 'vitest'
import { guessPrevious } from './find-value.js'

test.each([
  ['the present value', 'By Desk A', 'Desk A', 'Desk A'],
  ['a typed character', 'By Desk A', 'Desk AB', 'Desk A'],
  ['a deleted character', 'By Desk A', 'Dek A', 'Desk A'],
  ['a deleted first character', 'Desk', 'esk', 'Desk'],
  ['a replacement', 'Desk A', 'News', 'Desk A'],
  ['the end of Markdown', ' crossing', 'A **calm** crossing!', undefined],
  ['the last paragraph', 'Two', 'One\n\nTwo', undefined],
  ['a truncation', 'Night…', 'Night ferry', undefined],
  ['capitals', 'NIGHT FERRY', 'Night ferry', undefined],
])('%s', (_, text, value, previous) => {
  expect(guessPrevious({ text, after: '' }, value)).toBe(previous)
})

test('an unmarked element must show nearly the value', () => {
  const place = { text: 'Read more', after: '', unmarked: true }
  expect(guessPrevious(place, '/stories')).toBeUndefined()
  expect(guessPrevious(place, 'Read more!')).toBe('Read more')
})

test.each([
  ['January 5, 2026', '2026-01-05T00:00+01:00'],
  ['2026', '2026-01-05'],
  ['12 min', '12'],
  ['12.50', '12.5'],
  ['Out at', 'Out at dusk, back at dawn'],
  ['Hello!', 'Hello'],
])('an unmarked "%s" is not taken for the value before "%s"', (text, value) => {
  expect(guessPrevious({ text, after: '', unmarked: true }, value)).toBeUndefined()
})
