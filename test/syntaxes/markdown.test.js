import { evaluateSync } from '@mdx-js/mdx'
import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import anchor from 'markdown-it-anchor'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import * as runtime from 'react/jsx-runtime'
import remarkGfm from 'remark-gfm'
import { describe, test } from 'vitest'
import { checkRendering, expectPlace, expectSameRendering, joined } from './marking.js'

describe('MDX', () => {
  const Chart = ({ children, ...props }) =>
    createElement('span', { title: Object.entries(props).join() }, children)
  function render(text) {
    const { default: Page } = evaluateSync(text, { ...runtime, remarkPlugins: [remarkGfm] })
    return renderToStaticMarkup(createElement(Page, { components: { Chart } }))
  }

  test.each([
    'Hello.¤\n\nexport const year = 2024',
    'Hello.¤\n\nexport function Note() {\n\n  const a = 1\n\n  return a\n}',
    'export const year = 2024\n\nHello.¤',
    'export const year = 2024',
    '<Chart message="{n, plural, other {# items}}" />',
    '<>\n Hi¤\n</>',
    'Hello¤\n\n{[{ a: { b: "x" } }].map((row) => { return row.a.b })}',
    'Hello¤\n\n<Chart onPick={(x) => x.go} />',
    '<Chart a="{" b={"}"}>\n  Inside¤\n</Chart>',
    '```js\nif (a) {\n```\n\nAfter¤',
    '{1 + 1}',
  ])('%j', (sample) => expectSameRendering(expectPlace(sample), render))

  const expression = fc.constantFrom(
    '{1 + 1}',
    '{"} a"}',
    "{'{'}",
    '{`a${{ b: 1 }.b} c`}',
    '{/* a } b */}',
    '{[{ a: { b: 1 } }].map((x) => { return x.a.b })}',
    "{1 > 0 && <b>Don't go</b>}",
    '{/}/.test("a") || "no"}',
    '{"a".replace(/[{"]/, "b")}',
  )
  const element = fc.oneof(
    expression.map((code) => `<Chart value=${code} last />`),
    fc.constantFrom(
      '<Chart onPick={(x) => x.go} />',
      '<Chart {...{ a: 1 > 0 }} b="c > d" />',
      '<Chart\n  a={1}\n  wide\n/>',
      '<>Hi</>',
      '<Chart>In it</Chart>',
    ),
  )
  const line = joined(
    fc.oneof(
      fc.constantFrom('Word', "it's", '**bold**', '`{`', '`<a`', '\\{', '[a](/b)', '"'),
      expression,
      element,
    ),
    [' '],
    3,
  )
  const block = fc.oneof(
    line,
    expression,
    element,
    line.map((text) => `## ${text}`),
    line.map((text) => `<>\n  ${text}\n</>`),
    line.map((text) => `<Chart a={1 > 0}>\n\n${text}\n\n</Chart>`),
    fc.constantFrom(
      'export const year = 2024',
      'export const meta = {\n  a: "b",\n\n  c: true\n}',
      'export const sum = 1 +\n\n  two\nexport var two',
      'export const text = `a\n\nb c`',
      'export const A = () => (\n  <p>\n\n    Hi\n\n  </p>\n)',
      '```js\n{ <a\n```',
      '{\n  // a }\n\n  true\n}',
    ),
  )
  test('generated', () => checkRendering(joined(block, ['\n\n', '\r\n\r\n'], 3), render, 300))
})

describe('markdown-it with anchors and the typographer', () => {
  const markdown = new MarkdownIt({ html: true, typographer: true }).use(anchor)
  const render = (text) => markdown.render(text)

  test.each([
    'Done.¤\n\n## Next steps',
    'Done.¤\n\nNext\nsteps\n---\n\n```\ncode\n```',
    '# Title\n\nText.¤',
    'She said "hello¤"',
    "She said 'hello¤!'",
    'She said "hello".¤',
    'Wait¤ --',
    'export your data today¤',
    '**Mine¤ (c)**',
  ])('%j', (sample) => expectSameRendering(expectPlace(sample), render))

  test.each(['## Only a heading¤', '"🎉"¤', '<p>Text¤</p><h2>Next</h2>'])(
    '%j stays editable',
    expectPlace,
  )

  const line = joined(
    fc.constantFrom(
      'Word',
      '"quote"',
      "'single'",
      '"Stop!"',
      "it's",
      "dogs'",
      '--',
      '---',
      '...',
      '(c)',
      '(tm)',
      '+-',
      '**"b"**',
      '?!',
      '5"',
      '("a")',
      '`code`',
    ),
    [' ', ', '],
    3,
  )
  const block = fc.oneof(
    line,
    line.map((text) => `## A ${text}`),
    line.map((text) => `A ${text}\n===`),
    line.map((text) => `> - # ${text}`),
  )
  test('generated', () =>
    checkRendering(
      joined(block, ['\n\n'], 3).map((text) => `Intro\n\n${text}`),
      render,
    ))
})
