import { expect, it } from 'vitest'
import { pathWithin } from './path-within.js'

it.each([
  ['', '/a?b#c', '/a?b#c'],
  ['/', '/', '/'],
  ['/docs', '/docs', '/'],
  ['/docs/', '/docs?a', '/?a'],
  ['/docs', '/docs/docs/a/', '/docs/a/'],
  ['/docs', '/docs-old/a', undefined],
  ['/docs', '/blog/a', undefined],
  ['/docs', '/docs//other.test', undefined],
])('under %j, %j is %j', (base, url, path) => expect(pathWithin(base, url)).toBe(path))
