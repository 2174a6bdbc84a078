import { expect, test } from 'vitest'
import { findMoves } from './moved-items.js'

const rows = (text) =>
  text
    .split(',')
    .flatMap((row, at) => row.split(' ').map((value, key) => [`rows[${at}].f${key}`, value]))

test.each([
  ['Ann Cook,Bob Mate,Cy Mate', 'Bob Skipper,Ann Chef,Cy Mate', [true, true, false]],
  ['Ann Cook,Bob Mate,Cy Mate', 'Bob Mate,Cy Mate', [true, true, true]],
  ['Ann Cook,Bob Mate,Cy Mate', 'Annie Mate,Bob Mate,Cy Mate', [false, false, false]],
])('from %s to %s', (built, saved, expected) => {
  const isDisplaced = findMoves(rows(built), rows(saved))
  expect([0, 1, 2].map((at) => isDisplaced(`rows[${at}].f1`))).toEqual(expected)
})
