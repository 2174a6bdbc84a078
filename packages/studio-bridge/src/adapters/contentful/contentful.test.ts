import { expect, test } from 'vitest'
import { contentful } from './index.js'

const tags = { 'data-contentful-entry-id': 'a', 'data-contentful-field-id': 'title' }
const linkWith = (options) =>
  contentful({ locale: 'de', ...options }).markup.readElement({
    getAttribute: (name) => tags[name] ?? null,
  }).info.href

const FIELD = '/spaces/s/environments/master/entries/a/?focusedField=title&focusedLocale=de'

test.each([
  [undefined, `https://app.contentful.com${FIELD}`],
  ['https://app.eu.contentful.com/', `https://app.eu.contentful.com${FIELD}`],
  ['https://app.eu.contentful.com/spaces/s', `https://app.eu.contentful.com${FIELD}`],
  ['https://*.contentful.com', undefined],
])('with the origin %s, attributes link to %s', (origin, href) => {
  expect(linkWith({ origin, space: 's' })).toBe(href)
})

test('attributes have no link while their space is unknown', () => {
  expect(linkWith({})).toBeUndefined()
})

test.each([undefined, {}, { locale: '' }])('refuses the options %j', (options) => {
  expect(() => contentful(options)).toThrow(/needs the page's locale/)
})
