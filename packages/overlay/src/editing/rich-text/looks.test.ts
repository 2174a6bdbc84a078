// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { Looks } from './looks.js'

test.each([
  ['<p></p><p style="text-align: center"></p>', '<p></p>'],
  ['<p class="text lead"></p><p class="text"></p>', '<p class="text"></p>'],
  ['<p class="text"></p><p class="text"></p><p></p>', '<p class="text"></p>'],
])('after %s a new block is drawn as %s', (html, usual) => {
  const [looks, root] = [new Looks(), document.createElement('div')]
  root.innerHTML = html
  for (const element of root.children) looks.addWrappers('paragraph', [element])
  expect(looks.get(looks.usualFor('paragraph')).nodes[0].outerHTML).toBe(usual)
})
