import fc from 'fast-check'
import { expect, it } from 'vitest'
import { sitePath } from './request-intent.js'

it.each([
  [null, '/'],
  ['about', '/about'],
  ['news:today', '/news:today'],
  ['Help:Contents?a=b', '/Help:Contents?a=b'],
  ['ftp://other.test/a', '/'],
  ['/می\u200cروم', encodeURI('/می\u200cروم')],
  ['/a/b/?c=d#e', '/a/b/?c=d#e'],
  ['/новости', '/%D0%BD%D0%BE%D0%B2%D0%BE%D1%81%D1%82%D0%B8'],
  ['https://public.test/a', '/a'],
  ['//other.test', '/'],
  ['/\\other.test/a', '/a'],
  ['/\t/other.test', '/'],
  ['/.//other.test', '/other.test'],
  ['https://site.test//other.test', '/other.test'],
  ['javascript:alert(1)', '/'],
  ['http://', '/'],
  ['/a\r\nSet-Cookie: b', '/aSet-Cookie:%20b'],
])('reduces %j to %j', (target, path) => expect(sitePath(target)).toBe(path))

it('stays on the site and fits a header, whatever the spelling', () => {
  const piece = fc.constantFrom(...'/\\.@:?#\t\n \0é／', '..', '%2f', '%2e', 'https:', 'other.test')
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      const location = new Headers({ location: sitePath(pieces.join('')) }).get('location')
      expect(new URL(location, 'https://site.test/api/draft').origin).toBe('https://site.test')
    }),
    { seed: 1, numRuns: 5000 },
  )
})
