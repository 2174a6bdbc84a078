import { stegaEncode } from '@inkpath/stega-encoder'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { Clean } from './clean.js'

const html = (element) => renderToStaticMarkup(element).replaceAll('&quot;', "'")

test('moves a mark to an attribute, and keeps text as text', () => {
  const value = stegaEncode('<b>Tides</b>', { origin: 'a' })
  expect(html(<Clean as="h1" className="wide" value={value} />)).toBe(
    `<h1 data-edit-info="{'origin':'a'}" class="wide">&lt;b&gt;Tides&lt;/b&gt;</h1>`,
  )
})

test('keeps each of several fields editable', () => {
  const value = `${stegaEncode('Ebb', { origin: 'a' })}, ${stegaEncode('flow', { origin: 'b' })}.`
  expect(html(<Clean value={value} />)).toBe(
    `<span><span data-edit-info="{'origin':'a'}">Ebb</span><span data-edit-info="{'origin':'b'}">, flow</span>.</span>`,
  )
})

test.each([
  ['Tides', 'Tides'],
  [0, '0'],
  [null, ''],
  [undefined, ''],
])('renders %j in the same element, with no attribute', (value, text) => {
  expect(html(<Clean value={value} />)).toBe(`<span>${text}</span>`)
})
