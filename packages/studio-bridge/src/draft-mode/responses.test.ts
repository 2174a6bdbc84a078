import { expect, it } from 'vitest'
import { frameAncestors } from './index.js'

it('lists the site and each studio once, as an origin', () => {
  expect(frameAncestors('http://localhost:1337/admin')).toBe(
    "frame-ancestors 'self' http://localhost:1337",
  )
  expect(frameAncestors(['https://*.cms.test', 'https://A.test/', 'https://a.test:443'])).toBe(
    "frame-ancestors 'self' https://*.cms.test https://a.test",
  )
})

it.each([
  undefined,
  '',
  '*',
  'https://*',
  'cms.test',
  '/admin',
  'localhost:3000',
  'https://a.test;script-src',
])('refuses %j', (origin) =>
  expect(() => frameAncestors(origin)).toThrow(/frameAncestors holds .* Give an origin/),
)
