import { expect, test } from 'vitest'
import { documentType } from '../../cms/content/document-types.js'
import { listDifferences } from './list-differences.js'

test('a changed callout is listed with its words', () => {
  const story = (advice: string) => ({
    body: [{ _key: 'tip', _type: 'callout', heading: 'Tides', advice }],
  })
  expect(listDifferences(documentType('story')!, story('Go.'), story('Wait.'), String)).toEqual([
    { label: 'Body', before: 'Go.', after: 'Wait.' },
  ])
})
