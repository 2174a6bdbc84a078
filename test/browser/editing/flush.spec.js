import { at, set } from '@inkpath/studio-bridge'
import { createGate, expect, test } from './workbench.js'

const story = ({ ferry }) => `<h1>${ferry.title}</h1>`

/** An edit in the page whose pause no test waits out. */
const typeSlowly = (frame, text) =>
  frame.evaluate(
    (patch) => window.store.getDocument('ferry').patch([patch], { commit: { debounce: 600_000 } }),
    at('title', set(text)),
  )

const flush = (page) =>
  page.evaluate(() =>
    window.connection.flush().then(
      () => 'saved',
      ({ code }) => code,
    ),
  )

const wouldAsk = (end) =>
  end.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })))

test('the studio knows of typing at once, and flush says what became of it', async ({
  open,
  page,
  cms,
}) => {
  const { frame, preview } = await open(story)
  await typeSlowly(frame, 'Day boat')
  await page.waitForFunction(() => window.store.state.saving === 'unsaved')
  cms.failed = 'The database is down.'
  expect(await flush(page)).toBe('unavailable')
  cms.failed = undefined
  expect([await flush(page), cms.documents.ferry.title]).toEqual(['saved', 'Day boat'])

  cms.refused = 'No.'
  await typeSlowly(frame, 'Refused')
  expect([await flush(page), await flush(page)]).toEqual(['refused', 'refused'])
  await preview.getByRole('button', { name: 'Discard' }).click()
  expect(await flush(page)).toBe('saved')
})

test('a page that is left hands over what waits behind a save, with no question', async ({
  open,
  page,
  cms,
}) => {
  const { frame } = await open(story)
  const asked = []
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()))
  await frame.locator('body').click()
  cms.gate = createGate()
  await frame.evaluate(
    (patch) => window.store.getDocument('ferry').patch([patch]),
    at('minutes', set(1)),
  )
  await typeSlowly(frame, 'Day boat')
  await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.assign('/options'))])
  cms.gate.open()
  await expect.poll(() => cms.documents.ferry).toMatchObject({ minutes: 1, title: 'Day boat' })
  expect(asked).toEqual([])
})

test('a page whose studio is gone asks before unloading, but not before its own refresh', async ({
  open,
  page,
}) => {
  const { frame, preview, ready } = await open(story, { swap: false })
  const asked = []
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()))
  await preview.locator('body').click()
  await page.evaluate(() => window.connection.destroy())
  await frame.waitForFunction(() => window.controller.connection.status.state !== 'connected')
  expect(await wouldAsk(frame)).toBe(false)
  await typeSlowly(frame, 'Day boat')
  expect(await wouldAsk(frame)).toBe(true)

  const refresh = () => void window.controller.connection.refresh()
  await Promise.all([frame.waitForNavigation(), frame.evaluate(refresh)])
  await page.evaluate(() => window.connect())
  await ready()
  await expect(preview.locator('h1')).toContainText('Day boat')
  expect(asked).toEqual([])
})
