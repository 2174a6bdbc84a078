import fc from 'fast-check'
import Handlebars from 'handlebars'
import i18next from 'i18next'
import { IntlMessageFormat } from 'intl-messageformat'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { Trans } from 'react-i18next'
import { describe, expect, test } from 'vitest'
import {
  checkRendering,
  encode,
  expectPlace,
  expectSameRendering,
  joined,
  mark,
} from './marking.js'

describe('ICU messages', () => {
  const format = (text, n) =>
    new IntlMessageFormat(text, 'en').format({
      n,
      name: 'Kit',
      kind: n ? 'a' : 'z',
      b: (parts) => `<b>${parts.join('')}</b>`,
    })
  const branches = (text) => [0, 1, 2].map((n) => format(text, n))
  const render = (text) => branches(text).join('|')

  test.each([
    '{n, plural, one {{name} has # cat} other {{name} has # cats}}¤',
    '{n, plural, one {# item} other {# items}}¤',
    "{n, plural, offset:1 =0 {It's '}' none} other {{kind, select, a {<b>A</b>} other {#}}}}¤",
    '<b>{n, selectordinal, one {#st} other {#th}}</b>¤',
    'You have¤ {n, plural, one {{name} cat} other {{name} cats}}',
    '{n, plural, one {# item} other {# items}} left¤',
  ])('%s', (sample) => {
    const text = expectPlace(sample)
    expectSameRendering(text, render)
    for (const branch of branches(encode(text))) expect(branch.split(mark)).toHaveLength(2)
  })

  const { message } = fc.letrec((tie) => ({
    message: joined(
      fc.oneof(
        { maxDepth: 3, depthIdentifier: 'message' },
        fc.constantFrom(
          'Word',
          '#',
          "it's",
          "''",
          "'{'",
          "'}'",
          '"',
          '{name}',
          '{n, number, ::percent}',
          '<b>b</b>',
          '猫',
          '`',
        ),
        fc
          .tuple(tie('message'), tie('message'))
          .map(([a, b]) => `{n, plural, one {${a}} other {${b}}}`),
        fc
          .tuple(tie('message'), tie('message'))
          .map(([a, b]) => `{ kind,select,\n a{${a}}\n other{${b}}\n}`),
      ),
      [' ', ''],
      2,
    ),
  }))
  test('generated', () => checkRendering(message, render))
})

describe('i18next', () => {
  const i18n = i18next.createInstance()
  i18n.init({
    lng: 'en',
    initAsync: false,
    resources: { en: { translation: { app: 'Shop', cat_other: '{{count}} cats' } } },
  })
  const values = { name: 'Kit', n: 2 }
  function render(text) {
    i18n.addResource('en', 'translation', 'text', text)
    const components = [createElement('b'), createElement('br')]
    const element = createElement(Trans, { i18n, i18nKey: 'text', values, components })
    return i18n.t('text', values) + renderToStaticMarkup(element)
  }

  test.each([
    'In¤ $t(app): {{name}}',
    '<0>Welcome¤</0> {{name}}',
    'Has¤ $t(cat, {"count": {{n}} })',
    'One¤<1/>',
  ])('%s', (sample) => expectSameRendering(expectPlace(sample), render))

  const part = fc.constantFrom(
    'Word',
    '42',
    '$t(app)',
    '$t(cat, {"count": {{n}} })',
    '{{name}}',
    '{{- name}}',
    '{{n, number}}',
    '<0>Bold</0>',
    '<0>{{name}}</0>',
    '<1/>',
    '<1></1>',
    '<strong>b</strong>',
    '(aside)',
  )
  test('generated', () => checkRendering(joined(part, [' ', '', ': ']), render))
})

test('generated Handlebars', () => {
  const part = fc.constantFrom(
    'Word',
    '{{name}}',
    '{{{name}}}',
    '{{#if name}}Yes{{else}}No{{/if}}',
    "{{! it's a note }}",
    '{{lookup this "}}"}}',
    '{{!-- a }} b --}}',
  )
  checkRendering(
    joined(part, [' ', '', '\n']),
    (text) => Handlebars.compile(text)({ name: 'Kit' }),
    200,
  )
})
