import * as vercel from '@vercel/stega'
import fc from 'fast-check'
import * as oldVercel from 'vercel-stega-0'
import { describe, expect, test } from 'vitest'
import {
  editAttributes,
  findMarks,
  nodeOf,
  stegaDecode,
  stegaDecodeAll,
  stegaEncode,
} from '../index.js'
import { anyText, check } from '../samples.test.support.js'

const info = { origin: 'cms.example', data: { id: 'é日本🎉', path: 'a["}\\"{"]' }, other: [1] }
const mark = stegaEncode('', info)
const latin1 = { origin: 'café', data: { a: '}' } }

describe('writing', () => {
  test('gives the digits of the format', () => {
    const digits = [...stegaEncode('', { a: 1 })].map((c) => '\u200b\u200c\u200d\ufeff'.indexOf(c))
    expect(digits.join('')).toBe('0000 1323 0202 1201 0202 0322 0301 1331'.replaceAll(' ', ''))
  })

  test('is read by both versions of @vercel/stega', () => {
    check(
      fc.property(anyText, (text) => {
        const marked = stegaEncode('Text', { data: text })
        expect(vercel.vercelStegaDecode(marked)).toEqual({ data: text })
        expect(oldVercel.vercelStegaDecode(marked)).toEqual({ data: text })
      }),
    )
  })

  test.each(['', 'https://example.com', '2024-04-30'])('marks even %j', (text) => {
    expect(stegaEncode(text, info)).toBe(text + mark)
  })

  test('replaces the marks at the end and no others', () => {
    const other = stegaEncode('', { origin: 'other' })
    expect(stegaEncode(`a${other}b${other}${other}`, info)).toBe(`a${other}b${mark}`)
  })

  test('refuses what is no text or no info', () => {
    expect(() => stegaEncode(null, info)).toThrow(/`text` must be a string/)
    for (const bad of [undefined, 'x', [1]]) expect(() => stegaEncode('a', bad)).toThrow(/`info`/)
  })
})

describe('reading', () => {
  test.each([
    ['UTF-8', vercel.vercelStegaEncode(info), info],
    ['Latin-1', oldVercel.vercelStegaEncode(latin1), latin1],
    ['legacy', vercel.legacyStegaEncode(latin1), latin1],
  ])('%s marks, also touching others and between joiners', (_, theirs, expected) => {
    expect(stegaDecode(`a\u200d${theirs}\u200c`)).toEqual(expected)
    expect(stegaDecodeAll(theirs + theirs + mark + theirs)).toEqual([
      expected,
      expected,
      info,
      expected,
    ])
  })

  test('finds exactly the mark in any surroundings', () => {
    check(
      fc.property(anyText, anyText, (before, after) => {
        const start = before.length
        expect(findMarks(before + mark + after)).toEqual([
          { start, end: start + mark.length, info },
        ])
      }),
    )
  })

  test('finds a whole mark beside one that is cut anywhere', () => {
    for (const other of [stegaEncode('', latin1), vercel.legacyStegaEncode({ a: 'bc' })]) {
      for (let cut = 1; cut < other.length - 1; cut++) {
        expect(stegaDecodeAll(other.slice(0, cut) + mark + other.slice(cut))).toEqual([info])
      }
    }
  })

  test('never throws, whatever is done to a mark', () => {
    const damage = fc.tuple(fc.nat(mark.length), fc.nat(40), anyText)
    check(
      fc.property(fc.array(damage, { maxLength: 3 }), (damages) => {
        const text = damages.reduce(
          (t, [at, n, put]) => t.slice(0, at) + put + t.slice(at + n),
          mark,
        )
        expect(stegaDecodeAll(text).length).toBeLessThan(2)
      }),
    )
  })

  test.each([undefined, null, 4, 'a\u200c\u200c\u200c\u200c', vercel.vercelStegaEncode(1)])(
    'finds no info in %j',
    (text) => {
      expect(stegaDecode(text)).toBeUndefined()
      expect(stegaDecodeAll(text)).toEqual([])
    },
  )

  test('a long mark', () => {
    const long = { data: 'x'.repeat(300_000) }
    expect(stegaDecode(stegaEncode('a', long))).toEqual(long)
  })
})

test('nodeOf gives only nodes that can be used', () => {
  expect(nodeOf({ data: { id: 7, path: '', type: 't', locale: 'de', x: 1 } })).toEqual({
    id: '7',
    path: '',
    type: 't',
    locale: 'de',
  })
  for (const data of [null, 'x', { id: 'a' }, { id: '', path: 'a' }, { id: 'a', path: 'a[' }]) {
    expect(nodeOf({ data })).toBeUndefined()
  }
})

test('editAttributes holds clean JSON, or nothing', () => {
  expect(editAttributes({ data: { id: `a${mark}` } })).toEqual({
    'data-edit-info': '{"data":{"id":"a"}}',
  })
  expect(editAttributes(undefined)).toEqual({})
})

describe('reading one mark after another', () => {
  const piece = fc.constantFrom('a'.repeat(15), 'a', '"', '\\', '{', '}', 'é', '🎉')
  const value = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''))
  const writers = fc.constantFrom(
    (given) => stegaEncode('', given),
    vercel.vercelStegaEncode,
    (given) => vercel.legacyStegaEncode(JSON.parse(JSON.stringify(given).replace(/[^ -~]/g, 'x'))),
  )

  test('gives each its own info, however much they share and wherever one is cut', () => {
    check(
      fc.property(fc.array(fc.tuple(value, value, writers, fc.nat())), (marks) => {
        for (const [a, b, write, cut] of marks) {
          const written = write({ a, data: { b } })
          const expected = vercel.vercelStegaDecode(written)
          expect(findMarks(`Text${written}}`)).toEqual([
            { start: 4, end: 4 + written.length, info: expected },
          ])
          expect(findMarks(written.slice(0, cut % written.length))[0]?.start).not.toBe(0)
        }
      }),
    )
  })

  test('shares no object between equal marks', () => {
    expect(stegaDecode(mark).data).not.toBe(stegaDecode(mark).data)
  })
})
