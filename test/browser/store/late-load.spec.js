import { expect, test } from '../editing/workbench.js'

test('typing that began before the preview loaded the document shows unsaved', async ({
  open,
  cms,
}) => {
  // More documents than the overlay loads at start.
  const ids = Array.from({ length: 30 }, (_, index) => `story${index}`)
  for (const id of ids) cms.documents[id] = { title: id }
  const bench = await open((documents) =>
    ['ferry', ...ids].map((id) => `<p id="${id}">Read ${documents[id].title} now</p>`).join(''),
  )
  const type = (title) => bench.type('title', title, { id: 'story29' })

  await type('Day')
  await bench.settle()
  expect(await bench.texts('#story29')).toEqual(['Read story29 now'])
  await bench.preview.locator('#story29').hover({ position: { x: 60, y: 10 } })
  await expect.poll(() => bench.texts('#story29')).toEqual(['Read Day now'])
  await type('Day boat')
  await expect.poll(() => bench.texts('#story29')).toEqual(['Read Day boat now'])
  expect([bench.renders, cms.documents.story29.title]).toEqual([1, 'story29'])
})
