import { legacyStegaEncode, vercelStegaEncode } from '@vercel/stega'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { stegaClean, stegaDecodeAll, stegaEncode, stegaReveal, stegaSplit } from '../index.js'
import { anyText, check, deepFreeze } from '../samples.test.support.js'

const info = { origin: 'cms.example', data: { id: 'post-1', path: 'body[_key=="a1"].text' } }
const mark = stegaEncode('', info)

describe("a text's own invisible characters", () => {
  test.each([
    'family 👩‍👩‍👧‍👦',
    'می\u200cخواهم',
    'അവന്\u200d',
    'ends\u200b',
    'ends\u200b\u200b\u200b',
    '\ufeffbyte order mark',
    'a\u200c\u200c\u200c\u200cb\u200d\u200d\u200d\u200d\u200d',
    'a\u200b\u200b\u200b\u200bb',
    `preheader${'\u200c\u00a0'.repeat(50)}${'\u200b\u200c\u200d\ufeff'.repeat(50)}`,
    '🥳\u200b\u200c\u200d𝄞',
  ])('stay in %j, marked or not', (text) => {
    expect(stegaClean(text)).toBe(text)
    expect(stegaClean(text + mark)).toBe(text)
    expect(stegaClean(text + mark + text + mark)).toBe(text + text)
  })

  test('stay when they end the text like the start of a mark, or follow a mark', () => {
    expect(stegaClean(`a\u200b\u200b\u200b\u200b${mark}`)).toBe('a\u200b\u200b\u200b\u200b')
    expect(stegaClean(`👩${mark}\u200d👧`)).toBe('👩\u200d👧')
  })

  test('stay in any text', () => {
    check(
      fc.property(anyText, (text) => {
        const marked = stegaEncode(text, info)
        expect(stegaClean(marked)).toBe(text)
        expect(stegaEncode(marked, info)).toBe(marked)
      }),
      3000,
    )
  })
})

describe('pieces of marks', () => {
  test('go when the tail is cut', () => {
    for (let kept = 4; kept < mark.length; kept++) {
      const piece = mark.slice(0, kept)
      expect(stegaClean(`Text${piece}`)).toBe('Text')
      expect(stegaClean(`Text\u200b${piece}…`)).toBe('Text\u200b…')
      if (kept < 8) continue
      expect(stegaClean(`അവന്\u200d${piece} and more${mark}`)).toBe('അവന്\u200d and more')
      expect(stegaClean(`Text${piece}${mark}`)).toBe('Text')
    }
  })

  test('go when the head is cut, or both ends', () => {
    for (let cut = 1; cut <= mark.length - 8; cut++) {
      expect(stegaClean(`${mark.slice(cut)} next`)).toBe(' next')
    }
    for (let cut = 1; cut < 200; cut++) expect(stegaClean(mark.slice(cut, cut + 60))).toBe('')
  })

  test('go when a legacy mark is cut', () => {
    const legacy = legacyStegaEncode({ origin: 'cms.example', href: '/edit' })
    for (let cut = 3; cut < legacy.length - 3; cut++) {
      expect(stegaClean(`Text${legacy.slice(0, cut)}`)).toBe('Text')
      expect(stegaClean(`${legacy.slice(cut)}Text`)).toBe('Text')
    }
  })

  test.each([' ', '', '-'])('go when whitespace has become %j', (separator) => {
    const collapse = (text) => text.replace(/\s+/g, separator)
    expect(stegaClean(collapse(`Two words${mark} - and more${mark}`))).toBe(
      collapse('Two words - and more'),
    )
  })

  test('go when text is cut to a number of words', () => {
    const words = `Text${mark}`.split(/\s+/)
    for (let count = 1; count < words.length; count++) {
      expect(stegaClean(`${words.slice(0, count).join(' ')}...`)).toBe('Text...')
    }
  })

  test.each([1, 'é', ['a'], null])('go when the payload %j is not edit info', (payload) => {
    expect(stegaClean(`Text${vercelStegaEncode(payload)} more`)).toBe('Text more')
  })
})

describe('values', () => {
  test('are cleaned in strings and keys, and otherwise kept', () => {
    const kept = { date: new Date(0), map: new Map(), none: undefined, big: 1n, nan: NaN }
    const value = deepFreeze({ kept, list: [`a${mark}`], [`key${mark}`]: { b: `b${mark}` } })
    const cleaned = stegaClean(value)
    expect(cleaned).toStrictEqual({ kept, list: ['a'], key: { b: 'b' } })
    expect(cleaned.kept).toBe(kept)
    expect(stegaClean(cleaned)).toBe(cleaned)
  })

  test('keep shared and circular references', () => {
    const shared = { title: `a${mark}` }
    const value = { one: shared, two: shared }
    shared.owner = value
    const cleaned = stegaClean(value)
    expect(cleaned.one.title).toBe('a')
    expect(cleaned.two).toBe(cleaned.one)
    expect(cleaned.one.owner).toBe(cleaned)
  })

  test('keep a __proto__ key as data', () => {
    const cleaned = stegaClean(JSON.parse(`{"__proto__":{"a":"b${mark}"}}`))
    expect(JSON.stringify(cleaned)).toBe('{"__proto__":{"a":"b"}}')
    expect(cleaned.a).toBeUndefined()
  })

  test('may be nested to any depth', () => {
    let value = `a${mark}`
    for (let depth = 0; depth < 50_000; depth++) value = [value]
    for (value = stegaClean(value); Array.isArray(value);) [value] = value
    expect(value).toBe('a')
  })
})

// A quadratic scan of these would take hours.
test.each([
  ['one character', '\u200b', true],
  ['a pattern', '\u200c\u200b\ufeff\u200d\u200d', true],
  ['spaced characters', '\u200b\u200b\u200b ', true],
  ['openings', mark.slice(0, 8), false],
  ['open legacy marks', legacyStegaEncode({ a: {} }).slice(0, 12), false],
  ['whole marks', mark, false],
])('a million characters of %s', (_, unit, stays) => {
  const text = `a${unit.repeat(1e6 / unit.length)}b`
  expect(stegaClean(text) === (stays ? text : 'ab')).toBe(true)
  expect(stegaDecodeAll(text + mark).at(-1)).toEqual(info)
})

test('stegaSplit and stegaReveal', () => {
  expect(stegaSplit(`a\u200d${mark} b`)).toEqual({ cleaned: 'a\u200d b', encoded: mark })
  expect(stegaSplit('a')).toEqual({ cleaned: 'a', encoded: '' })
  expect(stegaReveal([stegaEncode('a', { origin: 'o' })])).toEqual(['a⟦{"origin":"o"}⟧'])
})
