import { stegaClean, stegaDecode, stegaEncode } from '@inkpath/stega-encoder'
import { asHTML } from '@prismicio/client'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encode, joined } from './marking.js'

const link = { type: 'hyperlink', data: { link_type: 'Web', url: 'mailto:help@example.com' } }
const label = { type: 'label', data: { label: 'Big note' } }

function expectSameHtml(field) {
  const html = asHTML(encode(field))
  expect(stegaClean(html)).toBe(asHTML(field))
  for (const tag of html.match(/<[^>]*>/g)) expect(stegaDecode(tag)).toBeUndefined()
}

test('offsets hold, and structure stays plain', () => {
  const spans = [
    { start: 9, end: 25, ...link },
    { start: 0, end: 5, ...label },
  ]
  const oembed = {
    embed_url: 'https://example.com',
    type: 'video',
    provider_name: 'Some Tube',
    html: '<p>Clip</p>',
  }
  const field = [
    { type: 'paragraph', text: 'Write to help@example.com', spans },
    { type: 'embed', oembed },
  ]
  expectSameHtml(field)
  expect(stegaDecode(encode(field)[0].text).data.path).toBe('body[0].text')
  expect(encode(field)[0].spans).toBe(spans)
})

test('a text stays as it is if a range overshoots it, or it holds a pasted mark', () => {
  const pasted = `${stegaEncode('One', { origin: 'other' })} two`
  const field = [
    { type: 'paragraph', text: 'Short', spans: [{ type: 'em', start: 0, end: 9 }] },
    { type: 'paragraph', text: pasted, spans: [{ type: 'em', start: 0, end: 3 }] },
  ]
  expect(encode(field)).toBe(field)
})

test('generated', () => {
  const span = fc
    .tuple(
      fc.nat(12),
      fc.integer({ min: 1, max: 12 }),
      fc.constantFrom(link, label, { type: 'strong' }),
    )
    .map(([start, length, kind]) => ({ start, end: start + length, ...kind }))
  const node = fc.record({
    type: fc.constantFrom('paragraph', 'heading2', 'list-item', 'preformatted'),
    text: joined(fc.constantFrom('Some words', 'a@example.com', '**b**', '{x}', '"q"', '日本'), [
      ' ',
      '\n',
    ]),
    spans: fc.array(span, { maxLength: 3 }),
  })
  fc.assert(fc.property(fc.array(node, { minLength: 1, maxLength: 3 }), expectSameHtml), {
    seed: 3,
    numRuns: 300,
  })
})
