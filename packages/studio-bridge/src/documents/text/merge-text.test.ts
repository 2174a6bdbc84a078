import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mergeText, moveCaret, takeBack } from './merge-text.js'
import { isTidied } from './tidying.js'

test.each([
  ['Night ferry', 'Night ferry home', 'The Night ferry', 'The Night ferry home'],
  ['Night ferry', 'Day ferry', 'Night boat', 'Day boat'],
  ['Night ferry', 'Nights ferry', 'Two Night ferry', 'Two Nights ferry'],
  ['One', 'One two', 'ONE', 'ONE two'],
  ['One', 'One two', 'One three', 'One three two'],
  ['One', 'One two', 'One two three', 'One two three'],
  ['a b c', 'a c', 'a c d', 'a c d'],
  ['Oops ', 'Oops again', 'Oops', 'Oops again'],
  ['Oops ', 'Oops again', 'Big Oops', 'Big Oops again'],
  ['夜の船', '夜の船です', '今夜の船', '今夜の船です'],
])('%j changed to %j and %j merges as %j', (original, mine, theirs, text) => {
  expect(mergeText(original, mine, theirs)).toEqual({ text, conflict: false })
})

test.each([
  ['One', 'One two', 'Big One two', 'Big One'],
  ['One', 'One two ', 'One more two ', 'One more'],
  ['One', 'One two three', 'One two more three', 'One more'],
  ['One end', 'One two end', 'One too end', 'One too end'],
  ['Night ferry', 'Day ferry', 'Day old ferry', 'Night old ferry'],
])('the change of %j to %j, taken back from %j, leaves %j', (original, changed, text, rest) => {
  expect(takeBack(original, changed, text)).toBe(rest)
})

test.each([
  ['Night ferry', 'Night boat', 'The Night train', 'The Night boat'],
  ['Apples', 'Apples aa', 'Completely different', 'Apples aa'],
  ['Red apples.', 'Big Red apples.', 'Green pears.', 'Big Red apples.'],
  ['Apples', 'Apples and', 'Fish and chips', 'Apples and'],
  ['Apples', 'Apples aa', '', 'Apples aa'],
  ['夜の船', '夜の船です', '朝', '夜の船です'],
  ['cat', 'cats', 'bat', 'cats'],
  ['', 'One', 'Two', 'One'],
  ['a b c', 'a bb c', '', 'a bb c'],
  ['👍', '👍🏽', '👎', '👍🏽'],
])('%j changed to %j and %j is a conflict', (original, mine, theirs, text) => {
  expect(mergeText(original, mine, theirs)).toEqual({ text, conflict: true })
})

test('a merge without conflict has every new word, and none that was removed', () => {
  const fates = fc.array(fc.constantFrom('keep', 'keep', 'keep', 'drop', 'swap', 'add'), {
    minLength: 8,
    maxLength: 8,
  })
  const original = [...'abcdefgh']
  const change = (list, mark) =>
    original.flatMap((word, index) => {
      const fresh = word + mark
      return { keep: [word], drop: [], swap: [fresh], add: [word, fresh] }[list[index]]
    })
  let merges = 0
  fc.assert(
    fc.property(fates, fates, (a, b) => {
      const [mine, theirs] = [change(a, '1'), change(b, '2')]
      const { text, conflict } = mergeText(original.join(' '), mine.join(' '), theirs.join(' '))
      if (conflict) return
      merges++
      const isKept = (word) =>
        !original.includes(word) || (mine.includes(word) && theirs.includes(word))
      const expected = [...new Set([...mine, ...theirs])].filter(isKept)
      expect(text.split(' ').filter(Boolean).sort()).toEqual(expected.sort())
    }),
    { seed: 1, numRuns: 1000 },
  )
  expect(merges).toBeGreaterThan(100)
})

test.each([
  ['Night| ferry', 'The Night| ferry home'],
  ['Night fe|rry', 'Late fe|rry'],
  ['Night ferry|', 'Night ferry| home'],
  ['a b|b c', 'a |c'],
  ['it|s', 'Xit|s'],
])('the caret in %j moves to %j', (before, after) => {
  const plain = (text) => text.replace('|', '')
  expect(moveCaret(plain(before), plain(after), before.indexOf('|'))).toBe(after.indexOf('|'))
})

test.each([
  ['Home', 'Oops ', 'Oops', true],
  ['Home', 'My "Page"', 'my-page', true],
  ['Home', 'Oops', 'Oops!', false],
  ['Home', 'Home and away', 'Home and aw', true],
  ['Home', 'Somewhere else', 'Somewhere…', true],
  ['Home and away', 'Our Home and away', 'Our Home and', false],
  ['Well, home', 'Well, home now', 'Well home now', false],
])('from %j, %j saved as %j is tidying: %s', (before, written, saved, tidied) => {
  expect(isTidied(before, written, saved)).toBe(tidied)
})

test('a word typed after words that someone deletes keeps a space before it', () => {
  expect(mergeText('sea sky ', 'sea sky boat', 'sea')).toEqual({
    text: 'sea boat',
    conflict: false,
  })
})
