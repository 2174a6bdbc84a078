import { at, set } from '@inkpath/studio-bridge'
import { serverOn } from '../../harness/test.js'
import { expect, test as base } from './workbench.js'

/** The test browser gives a cross-site frame no storage, so here only the origins differ. */
const test = base.extend({ studio: serverOn('127.0.0.1'), stranger: serverOn('127.0.0.1') })

const story = ({ ferry }) => `<h1>${ferry.title}</h1><p>${ferry.summary}</p>`
const title = (cms) => expect.poll(() => cms.documents.ferry.title)
const overlay = { editor: 'popover' }

for (const released of ['studio', 'page']) {
  test(`with a released ${released}, editing, undo, the form and refusals work`, async ({
    open,
    page,
    cms,
  }) => {
    const { edit, frame, preview, texts, type, commit } = await open(story, { released, overlay })
    const flushes = [page, frame].map((end) => end.evaluate(() => 'flush' in window.store))
    expect(await Promise.all(flushes)).toEqual([released !== 'studio', released !== 'page'])

    await (await edit('h1')).fill('Day boat')
    await page.keyboard.press('Enter')
    await title(cms).toBe('Day boat')
    await page.keyboard.press('Control+z')
    await title(cms).toBe('Night ferry')

    await type('title', 'From the form')
    await expect.poll(() => texts('h1')).toEqual(['From the form'])
    await commit()

    cms.refused = 'Not today.'
    await (await edit('h1')).fill('Refused')
    await page.keyboard.press('Enter')
    await expect(preview.getByRole('alert')).toContainText('Not today.')
    cms.refused = undefined
    await preview.getByRole('button', { name: 'Try again' }).click()
    await title(cms).toBe('Refused')
    expect(new Set(cms.operations)).toEqual(new Set(['set']))
  })
}

test('a new page merges what it typed while a released studio was away', async ({
  open,
  page,
  cms,
}) => {
  const { edit, frame, type } = await open(story, { released: 'studio', overlay })
  await page.evaluate(() => window.connection.destroy())
  await frame.waitForFunction(() => window.controller.connection.status.state !== 'connected')
  await (await edit('h1')).fill('Night ferry home')
  await page.keyboard.press('Enter')
  await type('title', 'The Night ferry', { commit: true })
  await page.evaluate(() => window.connect())
  await title(cms).toBe('The Night ferry home')
})

for (const released of ['page', undefined]) {
  test(`flush gathers the typing of a ${released ? 'released' : 'new'} page`, async ({
    open,
    page,
    cms,
  }) => {
    const { edit } = await open(story, { released, overlay })
    await (await edit('h1')).fill('Day boat')
    await page.evaluate(() => window.connection.flush())
    expect(cms.documents.ferry.title).toBe('Day boat')
  })
}

test('an edit that a released page kept is offered, and saved only when asked', async ({
  open,
  page,
  cms,
}) => {
  const old = await open(story, { released: 'page', overlay })
  await page.evaluate(() => window.connection.destroy())
  await old.frame.waitForFunction(() => window.controller.connection.status.state !== 'connected')
  await (await old.edit('h1')).fill('Day boat')
  await page.keyboard.press('Enter')

  const { preview, frame, settle } = await open(story)
  await expect(preview.getByRole('textbox')).toHaveValue('Day boat')
  await settle()
  expect(cms.documents.ferry.title).toBe('Night ferry')
  await preview.getByRole('button', { name: 'Save it here' }).click()
  await title(cms).toBe('Day boat')
  const keys = () => Object.keys(sessionStorage).filter((key) => key.includes('edits:'))
  await expect.poll(() => frame.evaluate(keys)).toEqual([])
})

test('kept edits wait for their own studio and scope', async ({
  open,
  page,
  cms,
  studio,
  stranger,
}) => {
  const both = { ...overlay, allowedOrigins: [studio.origin, stranger.origin] }
  const first = await open(story, { overlay: both, studio: { scope: 'a' } })
  cms.failed = 'The database is down.'
  await (await first.edit('h1')).fill('Day boat')
  await page.keyboard.press('Enter')

  for (const [server, scope] of [
    [stranger, 'a'],
    [studio, 'b'],
  ]) {
    await page.goto('about:blank')
    cms.failed = undefined
    const other = await open(story, { overlay: both, studio: { scope }, server })
    await other.settle()
    expect([await other.texts('h1'), cms.documents.ferry.title]).toEqual([
      ['Night ferry'],
      'Night ferry',
    ])
  }
  await cms.save({
    id: 'colleague',
    mutations: [{ id: 'ferry', patches: [at('title', set('Night ferry home'))] }],
  })
  await open(story, { overlay: both, studio: { scope: 'a' } })
  await title(cms).toBe('Day boat home')
})

test('an edit that waits for a pause is saved when the overlay stops', async ({ open, cms }) => {
  const { frame } = await open(story)
  await frame.evaluate(
    (patch) => {
      window.store.getDocument('ferry').patch([patch], { commit: { debounce: 300 } })
      window.controller.destroy()
    },
    at('title', set('Day boat')),
  )
  await title(cms).toBe('Day boat')
})
