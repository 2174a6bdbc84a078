import { expect, test } from 'vitest'
import { splitSpans, tidySpans, toggleDecorator } from './spans.js'

const span = (_key, text, ...marks) => ({ _key, _type: 'span', text, marks })
const shape = (spans) => spans.map(({ text, marks }) => [text, ...marks])
const line = [span('a', 'one '), span('b', 'two', 'strong'), span('c', ' three')]

test('a split inside a span keeps its key on the left and its marks on both sides', () => {
  const [before, after] = splitSpans(line, 5)
  expect(before).toEqual([line[0], span('b', 't', 'strong')])
  expect(shape(after)).toEqual([['wo', 'strong'], [' three']])
})

test('decorating a range that is partly decorated decorates all of it', () => {
  expect(shape(toggleDecorator(line, 2, 5, 'strong'))).toEqual([
    ['on'],
    ['e two', 'strong'],
    [' three'],
  ])
})

test('taking a decorator off merges the spans around it', () => {
  expect(toggleDecorator(line, 4, 7, 'strong')).toEqual([span('a', 'one two three')])
})

test('spans joined from two blocks get keys of their own', () => {
  const keys = tidySpans([span('a', 'x'), span('a', 'y', 'em')]).map(({ _key }) => _key)
  expect(new Set(keys).size).toBe(2)
})

test('an empty block keeps one span to type in', () => {
  expect(shape(tidySpans([span('a', ''), span('b', '', 'em')]))).toEqual([['']])
})
