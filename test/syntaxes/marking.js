// These tests give marked strings to the libraries that read them. The result must be that of the
// plain string, but for a mark in its visible text.

import { encodeDocument, stegaEncode } from '@inkpath/stega-encoder'
import fc from 'fast-check'
import { expect } from 'vitest'

const origin = 'cms.example'

export const mark = stegaEncode('', { origin, data: { id: 'd', path: 'body' } })
export const encode = (body) => encodeDocument({ body }, { origin, id: 'd' }).body

/** `¤` in the sample is where the mark must go. Gives the plain text. */
export function expectPlace(sample) {
  const text = sample.replace('¤', '')
  expect(encode(text).replace(mark, '¤')).toBe(sample)
  return text
}

/** A mark within a tag stays, and so differs. */
const withoutVisibleMark = (html) =>
  html.replace(/(<[a-z][^<>]*>)|[^<]+/g, (text, tag) => tag ?? text.replaceAll(mark, ''))

export function expectSameRendering(text, render) {
  expect(withoutVisibleMark(render(encode(text)))).toBe(render(text))
}

/** Generated input that the consumer refuses even when plain is replaced by other input. */
export function checkRendering(texts, render, numRuns = 500) {
  const property = fc.property(texts, (text) => {
    try {
      render(text)
    } catch {
      fc.pre(false)
    }
    expectSameRendering(text, render)
  })
  fc.assert(property, { seed: 3, numRuns: numRuns * Number(process.env.TIMES ?? 1) })
}

/** Up to `maxLength` parts, with one of the separators between each two. */
export const joined = (part, separators, maxLength = 4) =>
  fc
    .array(fc.tuple(part, fc.constantFrom(...separators)), { minLength: 1, maxLength })
    .map((parts) => parts.flat().slice(0, -1).join(''))
