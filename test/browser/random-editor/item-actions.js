// What the editor does to the sections of a page, by their menus and handles.
import { expect } from '../playground/playground-test.js'
import { scrollTo } from './scroll-to.js'

const NOTE = { _type: 'note', heading: 'A new note', text: 'Its text.' }

/** One of the sections that the page began with. The model does not know the others' keys. */
async function pickSection(editor, allows = () => true) {
  await editor.finishTyping()
  const { id } = editor.place
  const { sections } = editor.meant.drafts[id]
  const fitting = sections.filter((section, index) => section._key && allows(section, index))
  if (!fitting.length) return undefined
  const section = editor.random.pick(fitting)
  editor.note(section._key)
  const element = editor.preview.locator(`.sections > [data-edit-info*='${section._key}']`)
  return { id, section, index: sections.indexOf(section), element }
}

/** A refresh may replace the section, and so close what `open` has opened. Then it tries again. */
async function fromHover({ page }, { element }, open) {
  await expect(async () => {
    await page.keyboard.press('Escape')
    // A feature's heading belongs to its story, but its kicker to the section.
    const own = element.locator('.kicker, h2, blockquote').first()
    await scrollTo(own)
    await own.hover({ position: { x: 30, y: 6 }, timeout: 3000 })
    await open(own, { timeout: 3000 })
  }).toPass({ timeout: 20_000, intervals: [100] })
}

const choose = (editor, picked, name) =>
  fromHover(editor, picked, async (own, soon) => {
    await own.click({ button: 'right', position: { x: 30, y: 6 }, ...soon })
    await editor.preview.locator('[role=menuitem]', { hasText: name }).click(soon)
  })

const countOf = ({ meant, place }) => meant.drafts[place.id].sections.length

export async function moveSection(editor) {
  const picked = await pickSection(editor, (_, index) => index < countOf(editor) - 1)
  if (!picked) return
  await choose(editor, picked, 'Move down')
  editor.meant.move(picked.id, picked.index, picked.index + 1)
}

export async function duplicateSection(editor) {
  const picked = await pickSection(editor)
  if (!picked) return
  await choose(editor, picked, 'Duplicate')
  const { _key, ...copy } = picked.section
  editor.meant.splice(picked.id, picked.index + 1, 0, copy)
}

/** The grid stays, because it puts another document on the page. */
export async function removeSection(editor) {
  const picked = await pickSection(editor, ({ _type }) => _type !== 'storyGrid')
  if (!picked) return
  await choose(editor, picked, 'Remove')
  editor.meant.splice(picked.id, picked.index, 1)
}

export async function insertSection(editor) {
  const picked = await pickSection(editor)
  if (!picked) return
  const { preview } = editor
  await fromHover(editor, picked, async (_, soon) => {
    await preview.locator('[part=insert-button][title^="Insert before"]').click(soon)
    await preview.locator('.e-types').waitFor(soon)
    // The page scrolls to an item that was added earlier, which can bring its "+" under the pointer.
    const distance = await picked.element.evaluate((section) => {
      const { top } = section.getBoundingClientRect()
      const overlay = document.querySelector('inkpath-overlay').shadowRoot
      const panel = overlay.querySelector('.e-types').closest('.e-panel').getBoundingClientRect()
      return Math.min(Math.abs(panel.top - top), Math.abs(panel.bottom - top))
    })
    expect(distance).toBeLessThan(40)
    await preview.locator('.e-types button', { hasText: 'Note' }).click(soon)
  })
  editor.meant.splice(picked.id, picked.index, 0, NOTE)
}

/** To the end of the list: by its outline if it has one, or else in the page. */
export async function dragSection(editor) {
  const picked = await pickSection(editor, (_, index) => index < countOf(editor) - 1)
  if (!picked) return
  const { page, preview } = editor
  // The editor aims at what they see.
  await editor.expectSaved()
  await editor.expectFreshPage()
  const handle = preview.locator('[part=drag-handle]')
  let grip
  await fromHover(editor, picked, async (_, soon) => {
    await handle.hover(soon)
    grip = await handle.boundingBox(soon)
    // If the page has scrolled meanwhile, this is another section's handle.
    const { y, height } = await picked.element.boundingBox(soon)
    expect(Math.abs(grip.y + grip.height / 2 - y - height / 2)).toBeLessThan(height / 2)
  })
  await page.mouse.down()
  await page.mouse.move(grip.x + 28, grip.y + 12)
  await preview.locator('.e-position').waitFor()
  const rows = preview.locator('[part=list-outline] > div')
  if (await rows.count()) {
    const { x, y, height } = await rows.last().boundingBox()
    await page.mouse.move(x + 50, y + height - 4)
  } else {
    const last = preview.locator('.sections > *').last()
    await scrollTo(last)
    const { x, y, height } = await last.boundingBox()
    await page.mouse.move(x + 50, y + height - 4)
  }
  await page.mouse.up()
  editor.meant.move(picked.id, picked.index, countOf(editor) - 1)
}
