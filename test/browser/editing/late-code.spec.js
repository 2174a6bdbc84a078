// The popover and the code for items load when they are first wanted. Nothing done meanwhile is lost.
import { createGate, expect, info, test } from './workbench.js'

const story = ({ ferry }, { ferry: plain }) => `
  <h1>${ferry.title}</h1>
  <p id="minutes" ${info('minutes')}>${plain.minutes}</p>
  <ul>${ferry.cards.map(({ _key, heading }) => `<li id="${_key}" ${info(`cards[_key=="${_key}"]`)}>${heading}</li>`).join('')}</ul>`

const inPlace = { overlay: { editor: 'in-place' } }
const order = (cms) => () => cms.documents.ferry.cards.map(({ heading }) => heading).join('')

/** Keeps a chunk from the page until the returned function is called. */
async function holdBack(page, chunk) {
  const gate = createGate()
  await page.route(chunk, (route) => gate.then(() => route.continue()))
  return gate.open
}

test('a heading needs no popover, and what is typed before one loads goes into it', async ({
  open,
  page,
  cms,
}) => {
  const release = await holdBack(page, /edit-in-popover|start-items|edit-picture|place-near/)
  const { preview } = await open(story, inPlace)
  await preview.locator('h1').dblclick()
  await preview.locator('[data-inkpath-stand-in=editing]').waitFor()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.type('Day boat\n')
  await expect.poll(() => cms.documents.ferry.title).toBe('Day boat')

  const asked = page.waitForRequest(/edit-in-popover/)
  await preview.locator('#minutes').dblclick()
  await asked
  await page.keyboard.type('75\n')
  release()
  await expect.poll(() => cms.documents.ferry.minutes).toBe(75)
})

test('what is typed before a number’s document loads goes into the popover', async ({
  open,
  page,
  cms,
}) => {
  const [gate, { load }] = [createGate(), cms]
  cms.documents.tides = { minutes: 5 }
  cms.load = async (ref) => (ref.id === 'tides' && (await gate), load(ref))
  const tides = `<p id="tides" ${info('minutes').replace('ferry', 'tides')}>5</p>`
  const { preview } = await open(({ ferry }) => `<h1>${ferry.title}</h1>${tides}`, inPlace)
  await preview.locator('#tides').dblclick()
  await page.keyboard.type('7')
  gate.open()
  await expect(preview.getByRole('dialog').locator('.e-input')).toHaveValue('7')
})

test('a drag that ends before its code has loaded moves the item', async ({ open, page, cms }) => {
  const release = await holdBack(page, /start-items/)
  const { preview } = await open(story, inPlace)
  const [from, to] = await Promise.all(['#a', '#c'].map((id) => preview.locator(id).boundingBox()))
  await page.mouse.move(from.x + 300, from.y + 25)
  await page.mouse.down()
  await page.mouse.move(to.x + 300, to.y + 40, { steps: 15 })
  await page.mouse.up()
  release()
  await expect.poll(order(cms)).toBe('BCADEF')
})

test('a menu that opens before its entries have loaded keeps the keys', async ({
  open,
  page,
  cms,
}) => {
  const release = await holdBack(page, /start-items/)
  const { preview } = await open(story, inPlace)
  await preview.locator('#a').click({ button: 'right' })
  await expect(preview.getByRole('menuitem')).toHaveText(['Loading…'])
  await page.keyboard.press('End')
  await page.keyboard.press('Enter')
  release()
  await expect.poll(order(cms)).toBe('BCDEF')
})

test('a menu that opens before its document has loaded gets its entries', async ({
  open,
  page,
  cms,
}) => {
  const [gate, { load }] = [createGate(), cms]
  cms.documents.tides = { times: ['six', 'noon'] }
  cms.load = async (ref) => (ref.id === 'tides' && (await gate), load(ref))
  const tides = `<p id="six" ${info('times[0]').replace('ferry', 'tides')}>six</p>`
  const { preview } = await open((...data) => story(...data) + tides, inPlace)
  await preview.locator('#a').click({ button: 'right' })
  await expect(preview.getByRole('menuitem', { name: 'Remove' })).toBeVisible()
  await page.keyboard.press('Escape')

  await preview.locator('#six').click({ button: 'right' })
  await expect(preview.getByRole('menuitem')).toHaveText(['Loading…'])
  gate.open()
  await preview.getByRole('menuitem', { name: 'Remove' }).click()
  await expect.poll(() => cms.documents.tides.times).toEqual(['noon'])
})

test('a double-click that comes before the drawing code edits its field', async ({
  open,
  page,
}) => {
  const { preview, frame } = await open(story, inPlace)
  const release = await holdBack(page, /start-ui/)
  await frame.goto(frame.url(), { waitUntil: 'commit' })
  await frame.waitForFunction(() => window.controller?.connection.status.state === 'connected')
  await preview.locator('h1').dblclick()
  release()
  await expect(preview.locator('[data-inkpath-stand-in=editing]')).toBeVisible()
})
