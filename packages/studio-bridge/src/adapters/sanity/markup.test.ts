import { stegaDecode } from '@inkpath/stega-encoder'
import { stegaEncodeSourceMap } from '@sanity/client/stega'
import { expect, test } from 'vitest'
import { sanity } from './index.js'

const { markup } = sanity()
const read = (value, name = 'data-sanity') =>
  markup.readElement({ getAttribute: (asked) => (asked === name ? value : null) })

test.each(['home', 'drafts.home', 'versions.r1.home'])("reads the client's marks for %s", (_id) => {
  const sourceMap = {
    documents: [{ _id, _type: 'page' }],
    paths: ["$['rows'][?(@._key=='a1')]['tags'][0]"],
    mappings: {
      "$['text']": { type: 'value', source: { type: 'documentValue', document: 0, path: 0 } },
    },
  }
  const studioUrl = { baseUrl: 'https://studio.test', workspace: 'w' }
  const { text } = stegaEncodeSourceMap({ text: 'Hello' }, sourceMap, { enabled: true, studioUrl })
  const info = stegaDecode(text)
  expect(markup.readInfo(info)).toEqual({
    info,
    node: { id: 'home', type: 'page', path: 'rows[_key=="a1"].tags[0]' },
  })
})

test.each([
  ['rows:a1.tags:0', 'rows[_key=="a1"].tags[0]'],
  ['rows:012345678901', 'rows[_key=="012345678901"]'],
  ['rows:1e3-x', 'rows[_key=="1e3-x"]'],
  ['grid:0:1', 'grid[0][1]'],
  ['rows:1,3}', 'rows'],
])('reads the compact path %s', (compact, path) => {
  expect(read(`path=${compact};base=%2F;type=page;id=a.b`).node).toEqual({
    id: 'a.b',
    type: 'page',
    path,
  })
})

test('links to the Studio, in a form that it can read back', () => {
  const { info, node } = read(
    'id=home;type=page;path=rows:a1;base=%2Fstudio%2F;workspace=w;tool=default',
  )
  expect(info.href).toBe(
    '/studio/w/intent/edit/mode=presentation;id=home;path=rows%5B_key%3D%3D%22a1%22%5D;type=page',
  )
  expect(read(JSON.stringify(info), 'data-sanity-edit-info').node).toEqual(node)
})

test('reads a JSON node, and a link that names no field', () => {
  const fields = { baseUrl: '/', id: 'drafts.home', path: 'tags[1]' }
  expect(read(JSON.stringify(fields)).node).toEqual({ id: 'home', path: 'tags[1]' })
  const link = { origin: 'other', href: 'https://cms.test/edit' }
  expect(read(JSON.stringify(link))).toEqual({ info: link, node: undefined })
})

test.each(['', '{', '{}', 'null', 'id=home', 'path=title', 'id=home;path=a[', 'id=%;type=%'])(
  'finds nothing in %j',
  (value) => expect(read(value)).toBeUndefined(),
)

test("leaves other CMSes' links alone", () => {
  expect(markup.readInfo({ origin: 'other', href: '/edit?id=a&path=b' })).toBeUndefined()
})

test('needs projectId and dataset together', () => {
  expect(() => sanity({ projectId: 'p1' })).toThrow(/both projectId and dataset/)
})
