import { expect, test, vi } from 'vitest'
import { findRichText, richTextPath } from './known-formats.js'
import { portableText } from './portable-text.js'

// Node has none.
vi.stubGlobal('reportError', console.error)

const block = { _type: 'block', children: [{ _type: 'span', text: 'Tide' }] }
const story = {
  title: 'Ferry',
  body: [block, { _type: 'callout', label: 'Note', content: [block] }],
  poem: { lines: [{ words: 'First light' }] },
}
const run = [0, 'children', 0, 'text']

test('a path belongs to the innermost rich text around it', () => {
  const find = (...path) => findRichText(story, path)?.path
  expect(find('title')).toBeUndefined()
  expect(find('body')).toEqual(['body'])
  expect(find('body', ...run)).toEqual(['body'])
  expect(find('body', 1, 'label')).toEqual(['body'])
  expect(find('body', 1, 'content', ...run)).toEqual(['body', 1, 'content'])
})

test('an added format is found too', async () => {
  const lines = { ...portableText, findBlocks: (value) => value?.lines && ['lines'] }
  const found = findRichText(story, ['poem', 'lines', 0, 'words'], [lines])
  expect(found?.path).toEqual(['poem'])
  expect(await found?.loadFormat()).toBe(lines)
})

test('a run or a deleted part stands for its rich text, but a custom block’s field does not', () => {
  expect(richTextPath(story, ['body'])).toEqual(['body'])
  expect(richTextPath(story, ['body', ...run])).toEqual(['body'])
  expect(richTextPath(story, ['body', 5, 'children', 0, 'text'])).toEqual(['body'])
  expect(richTextPath(story, ['body', 1, 'label'])).toBeUndefined()
})
