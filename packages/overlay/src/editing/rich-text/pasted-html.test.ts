// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { ALL_FEATURES } from '../formats/format.js'
import { createPasteParser } from './pasted-html.js'
import { createSchema } from './schema.js'

function paste(html, nests = false, features = ALL_FEATURES) {
  const root = document.createElement('div')
  root.innerHTML = html
  const { content } = createPasteParser(createSchema(nests, features), nests).parseSlice(root)
  return content.content.join(' ')
}

test('keeps the cells and rows of a table apart', () => {
  expect(
    paste(
      '<table><caption>t</caption><tr><th>a</th><th>b</th></tr><tr><td>c</td><td>d</td></tr></table><p>e</p>',
    ),
  ).toBe('paragraph("t") paragraph("a b") paragraph("c d") paragraph("e")')
})

test('makes up no list item for the blocks in one', () => {
  const html = '<ol><li><p>a</p> <p>b</p><ul><li>n</li></ul></li><li><h2>h</h2></li></ol>'
  const rest = 'bulletList(item(paragraph("n")))), item(paragraph("h")))'
  expect(paste(html)).toBe(`numberedList(item(paragraph("a", break, "b"), ${rest}`)
  expect(paste(html, true)).toBe(`numberedList(item(paragraph("a"), paragraph("b"), ${rest}`)
  expect(paste(html, false, [])).toBe('paragraph("a") paragraph("b") paragraph("n") paragraph("h")')
})

test('keeps the spaces and marks in an item', () => {
  expect(paste('<ul><li><strong>a</strong> <em>b</em><p>c<br>d</p></li></ul>')).toBe(
    'bulletList(item(paragraph(bold("a"), " ", italic("b"), break, "c", break, "d")))',
  )
})
