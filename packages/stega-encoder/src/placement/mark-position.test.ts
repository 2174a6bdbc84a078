import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import { parse, serialize } from 'parse5'
import { expect, test } from 'vitest'
import { encodeDocument, stegaEncode } from '../index.js'
import { check, origin } from '../samples.test.support.js'

const mark = stegaEncode('', { origin, data: { id: 'd', path: 'body' } })
const encode = (body) => encodeDocument({ body }, { origin, id: 'd' }).body

const markdownIt = new MarkdownIt({ html: true, linkify: true })
const renderers = [
  (text) =>
    micromark(text, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] }),
  (text) => markdownIt.render(text),
]

/** The page's HTML with the mark taken out of text nodes; anywhere else it stays, and differs. */
function withoutVisibleMark(html) {
  const page = parse(html)
  const visit = (node) => {
    if (node.nodeName === '#text') node.value = node.value.replace(mark, '')
    else if (!/^(script|style|title)$/.test(node.nodeName)) node.childNodes?.forEach(visit)
  }
  visit(page)
  return serialize(page)
}

function expectSameRendering(text, render) {
  expect(withoutVisibleMark(render(encode(text)))).toBe(withoutVisibleMark(render(text)))
}

// ¤ is where the mark goes.
const markdown = [
  'Plain text.¤',
  'Visit¤ example.com',
  'Go to¤ bit.ly/abc.',
  'Booking.com¤',
  'Built with Node.js¤',
  'We love¤ #summer',
  'Nice¤ :)',
  'Watch this:¤\n\n::youtube{id=abc}',
  'Press¤ :kbd[Enter]',
  'Hi¤.{% comment %}A hidden note{% endcomment %}',
  'Trailing space¤ \n',
  'Two\n\nparagraphs!¤',
  'Ends in **bold¤**',
  'Ends in _stress¤_',
  '***Really¤!***',
  'Was ~~ten¤~~',
  '**Bold** within.¤',
  'Run this:¤\n\n```sh\nnpm test\n```',
  'Run¤\n\n~~~~\n~~~\ncode\n~~~~\n',
  '- Run¤\n  ```\n  code\n  ```',
  'Never closed¤\n```js\ncode',
  'Indented¤\n\n    code',
  'Call¤ `run()`',
  '| A | B |\n| - | - |\n| one | two¤ |',
  '| A | B¤ |\n| :- | -: |',
  'A | B\n--|--\n1 | 2¤',
  'Read [the guide¤](https://example.com/a_(b) "A (long) title")',
  'Read¤ [the guide][guide]\n\n[guide]: https://example.com\n  "The title"',
  'See¤ https://example.com/page',
  'See¤ <https://example.com>',
  'Visit¤ www.example.com.',
  'Write to¤ desk@example.com',
  'A picture¤\n\n![The harbour](harbour.png)',
  'Heading¤\n=======',
  '## Heading¤ ##',
  'Above¤\n\n---',
  '1. First¤\n2.',
  '- [x] Done¤\n- [ ]',
  '> Quoted¤\n>',
  'Break¤\\',
  'Claim¤[^1]\n\n[^1]: The source',
  'Fish¤ &amp;',
  'Hello¤ {{ user.name }}',
  '```\ncode alone\n```',
  '![Picture alone](a.png)',
  '---',
]

const html = [
  '<p>Hello <b>world¤</b></p>',
  '<p>Done.¤</p>\n<img src="a.png" alt="a > b">',
  '<ul>\n    <li>One</li>\n\n    <li>Two¤</li>\n</ul>',
  '<table><tr><td>Cell¤</td></tr></table>',
  '<p>Text¤</p><script>let a = "<b>b</b>"</script><style>p { color: red }</style>',
  '<p>Text¤</p><!-- a > comment -->',
  '<p>Caf&eacute; open¤&nbsp;</p>',
  '<svg viewBox="0 0 1 1"><title>Icon</title></svg>',
  '<iframe src="https://example.com"></iframe>',
]

test.each([...markdown, ...html])('%j', (sample) => {
  const text = sample.replace('¤', '')
  expect(encode(text).replace(mark, '¤')).toBe(sample)
  expect(encode(encode(text))).toBe(encode(text))
  for (const render of html.includes(sample) ? [String] : renderers) {
    expectSameRendering(text, render)
    expect(render(encode(text)).includes(mark)).toBe(sample.includes('¤'))
  }
})

const inline = fc.constantFrom(
  ...[
    'word',
    'Two words.',
    '日本語。',
    '42',
    '3.',
    '🎉',
    '(aside)',
    '"quote"',
    'a_b',
    '5 * 3',
    '\\*',
  ],
  ...['**bold**', '*it*', '__b!__', '~~old~~', '`code`', '``a`b``', '&copy;', '<b>b</b>', '<br>'],
  ...['[text](/a "t")', '[ref]', '[text][ref]', '![alt](a.png)', '[![a](a.png)](/b)', '[^1]'],
  ...['https://example.com/a', '<https://example.com>', 'www.example.com', 'desk@example.com'],
)
const line = fc
  .array(fc.tuple(inline, fc.constantFrom(' ', ' ', '', ', ')), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.flat().join(''))
const block = fc.oneof(
  fc
    .tuple(
      fc.constantFrom('', '', '# ', '> ', '- ', '1. ', '- [ ] ', '  - ', '    ', '[^1]: '),
      line,
    )
    .map((parts) => parts.join('')),
  fc.tuple(line, line).map(([a, b]) => `| ${a} | B |\n| --- | :-: |\n| 1 | ${b} |`),
  line.map((text) => `\`\`\`js\n${text}\n\`\`\``),
  line.map((text) => `<div class="a">\n${text}\n</div>`),
  fc.constantFrom('---', '===', '***', '-', '[ref]: /url "Title"', '<!-- note -->'),
)
const document = fc
  .array(fc.tuple(block, fc.constantFrom('\n\n', '\n', '\r\n\r\n')), { minLength: 1, maxLength: 4 })
  .map((blocks) => blocks.flat().slice(0, -1).join(''))

test('generated Markdown renders as without the mark', () => {
  check(
    fc.property(document, (text) => {
      for (const render of renderers) expectSameRendering(text, render)
    }),
    500,
  )
})

// A quadratic scan of these would take hours.
test.each([
  '[',
  '![',
  '](',
  '<a ',
  '<',
  '`',
  '` ',
  '{',
  '\n',
  '* ',
  '[a]:',
  '[^a',
  '&a',
  '\\',
  '~',
  '1.',
  '{}}',
  '{"',
  '{//}\n',
  '$t(',
  '<h1>',
  '\nexport const a',
  '{a,',
  '{}<b>}',
  '{(/[',
  '{n,plural,',
  '<a b={1}>',
])('a million characters of %j', (unit) => {
  const text = `Text ${unit.repeat(999_000 / unit.length)} *`
  expect(encode(text).replace(mark, '') === text).toBe(true)
})
