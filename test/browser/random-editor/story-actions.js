// What the editor does to a story's rich text and its picture.
import { createHash } from 'node:crypto'
import { at, editText } from '@inkpath/studio-bridge'
import { expect } from '../playground/playground-test.js'

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
)
const UPLOAD = `/uploads/${createHash('sha256').update(PNG).digest('hex')}.png`

/** Someone else puts a word before the first paragraph. */
async function meetColleague(editor, id) {
  const word = `c${++editor.serial}`
  editor.note(`(a colleague adds ${word})`)
  const [{ _key, children }] = (await editor.cms.draft(id)).body
  const [{ text, _key: span }] = children
  const path = ['body', { _key }, 'children', { _key: span }, 'text']
  await editor.cms.patch(id, at(path, editText(text, `${word} ${text}`)))
  editor.meant.drafts[id].body[0].unshift(word)
}

/** A word at the end, which may be bold or begin a paragraph. */
export async function typeRichText(editor) {
  const { page, preview, random, meant } = editor
  await editor.finishTyping()
  const { id } = editor.place
  const word = `w${++editor.serial}`
  const last = meant.drafts[id].body.at(-1).at(-1)
  // Whether bold goes on after a bold word is the editor's habit, and no promise.
  const isBold = last.startsWith('*')
  const way = isBold ? 'word' : random.pick(['word', 'bold', 'paragraph'])
  editor.note(way, word)
  await editor.doubleClick(preview.locator('.prose p:visible').first())
  const input = preview.locator(':read-write:focus')
  const shown = async () =>
    (await input.locator('> p').last().innerText()).trim().split(/\s/).at(-1)
  await expect.poll(shown).toBe(last.replace('*', ''))
  editor.inForm = id
  await page.keyboard.press('Control+End')
  if (way === 'paragraph') await page.keyboard.press('Enter')
  else await page.keyboard.type(' ')
  if (way === 'bold') await page.keyboard.press('Control+b')
  await page.keyboard.type(word)
  if (random.chance(0.4)) await meetColleague(editor, id)
  const typed = isBold || way === 'bold' ? `*${word}` : word
  await editor.endTyping('Control+Enter', () => meant.write(id, typed, way === 'paragraph'))
}

/** From the studio's picker, or a file. Then a word is added to its alternative text. */
export async function replacePicture(editor) {
  const { page, preview, random, meant } = editor
  await editor.finishTyping()
  const { id } = editor.place
  const word = `w${++editor.serial}`
  const src = random.pick(['/images/dunes.svg', '/images/harbour.svg', UPLOAD])
  editor.note(src, word)
  const panel = preview.locator('dialog[open]')
  await editor.doubleClick(preview.locator('.story > img'), { position: { x: 60, y: 60 } })
  editor.inForm = id
  if (src === UPLOAD) {
    const file = { name: 'red.png', mimeType: 'image/png', buffer: PNG }
    await panel.locator('[type=file]').setInputFiles(file)
  } else {
    await panel.locator('button', { hasText: 'Replace' }).click()
    await page.locator(`.picker button[value="${src}"]`).click()
  }
  const input = panel.locator('label :focus')
  await expect(panel.locator('[role=status]')).toHaveText('Picture replaced.')
  await expect(input).toHaveValue(meant.drafts[id].image.alt)
  await page.keyboard.press('End')
  await page.keyboard.type(` ${word}`)
  await editor.endTyping('Enter', () => meant.replacePicture(id, src, word))
}
