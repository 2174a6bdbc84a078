import { vercelStegaDecode } from '@vercel/stega'
import { vercelStegaDecode as decodeWithOld } from 'vercel-stega-0'
import { expect, test } from 'vitest'
import { encodeDocument } from './encode-document.js'

test.each([vercelStegaDecode, decodeWithOld])(
  "a mark with href has Vercel's schema (%#)",
  (decode) => {
    const { title } = encodeDocument(
      { title: 'Café' },
      { origin: 'cms.test', id: 'é', href: ({ id, path }) => `https://cms.test/${id}#${path}` },
    )
    expect(decode(title)).toStrictEqual({
      origin: 'cms.test',
      href: 'https://cms.test/é#title',
      data: { id: 'é', path: 'title' },
    })
  },
)
