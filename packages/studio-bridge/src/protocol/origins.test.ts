import { expect, test } from 'vitest'
import { parseOrigins } from './origins.js'

const parse = (...entries) => parseOrigins(entries, 'https://site.test/a/b', 'allowedOrigins')

test.each([
  ['https://cms.test/admin/?x=1', 'https://cms.test'],
  ['HTTPS://CMS.test:443/', 'https://cms.test'],
  ['/studio', 'https://site.test'],
  ['./studio', 'https://site.test'],
  ['//cms.test', 'https://cms.test'],
  ['https://*.cms.test:8443/admin', 'https://*.cms.test:8443'],
])('%s is reduced to %s', (entry, origin) => {
  expect(parse(entry).all).toEqual([origin])
})

test.each([
  '*',
  'https://*',
  'https://a*.test',
  'cms.test',
  'localhost:3000',
  '',
  'null',
  undefined,
])('%j is refused, naming the option', (entry) =>
  expect(() => parse(entry)).toThrow(/allowedOrigins holds/),
)

test.each([
  ['https://pr-1.cms.test', true],
  ['https://a.b.cms.test', true],
  ['https://cms.test', false],
  ['https://notcms.test', false],
  ['http://pr-1.cms.test', false],
  ['https://pr-1.cms.test:8443', false],
  ['https://pr-1.cms.test.other.test', false],
  ['null', false],
])('https://*.cms.test allows %s: %s', (origin, allowed) => {
  expect(parse('https://*.cms.test').allows(origin)).toBe(allowed)
})
