// Records the README's animation in the playground. Build first, then: node scripts/record-typing.js
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from '@playwright/test'
import gifenc from 'gifenc'
import { PNG } from 'pngjs'
import { launchPlayground } from '../test/browser/playground/launch-playground.js'
import { openStudio } from '../test/browser/playground/playground-test.js'
import { chromiumOptions } from '../test/harness/browsers.js'
import { root } from './run.js'

const viewport = { width: 1180, height: 660 }
const MAX_BYTES = 1_500_000
const UNCHANGED = 255

/** A screenshot has no pointer, so the studio's page draws one. */
function drawPointer({ x, y, pressed }) {
  const pointer =
    document.getElementById('pointer') ?? document.body.appendChild(document.createElement('div'))
  pointer.id = 'pointer'
  pointer.style.cssText = `position: fixed; left: ${x - 20}px; top: ${y - 20}px; z-index: 9999; pointer-events: none`
  pointer.innerHTML = `<svg width="48" height="48">
    <circle cx="20" cy="20" r="${pressed ? 16 : 0}" fill="#4f46e5" opacity="0.35" />
    <path d="M20 20v19l5-4.5 3.5 7.5 3-1.5-3.5-7.5h6.5z" fill="#111" stroke="#fff" stroke-width="1.5" />
  </svg>`
}

/** Each frame has its own delay, so the animation's pace does not depend on the machine's. */
async function record(page, studioUrl) {
  const { preview, saving } = await openStudio(page, studioUrl, '/stories/salt')
  const frames = []
  let pointer = { x: viewport.width - 120, y: viewport.height - 60 }

  async function shoot(delay, pressed = false) {
    await page.evaluate(drawPointer, { ...pointer, pressed })
    const { data } = PNG.sync.read(await page.screenshot({ caret: 'initial' }))
    frames.push({ rgba: new Uint8Array(data), delay })
  }

  async function glideTo(to) {
    const from = pointer
    for (let step = 1; step <= 10; step++) {
      const eased = (1 - Math.cos((Math.PI * step) / 10)) / 2
      pointer = { x: from.x + (to.x - from.x) * eased, y: from.y + (to.y - from.y) * eased }
      await page.mouse.move(pointer.x, pointer.y)
      await shoot(40)
    }
  }

  async function append(element, text) {
    const box = await element.boundingBox()
    await glideTo({ x: box.x + box.width - 24, y: box.y + box.height - 8 })
    await shoot(600)
    await shoot(160, true)
    await page.mouse.dblclick(pointer.x, pointer.y)
    await preview.getByRole('textbox').waitFor()
    await page.waitForTimeout(800)
    await page.keyboard.press('ControlOrMeta+End')
    await shoot(500)
    for (const character of text) {
      await page.keyboard.type(character)
      await shoot(80)
    }
    await shoot(400)
    await page.keyboard.press('Enter')
    await saving.getByText('Saved').waitFor()
    await page.waitForTimeout(2000)
    await shoot(1200)
  }

  // The studio flashes the page's fields when it connects.
  await page.waitForTimeout(3000)
  await shoot(700)
  await append(preview.locator('h1'), ', by hand')
  await append(preview.locator('h1 + p'), ' Bring a rake.')
  return frames
}

/** With one palette, a frame need hold only the pixels that differ from the last. */
function encode(frames) {
  const { GIFEncoder, quantize, applyPalette } = gifenc
  const sample = Buffer.concat([frames[0].rgba, frames.at(-5).rgba])
  const palette = quantize(new Uint8Array(sample), UNCHANGED)
  const gif = GIFEncoder()
  let last
  for (const { rgba, delay } of frames) {
    const pixels = applyPalette(rgba, palette)
    const changes = pixels.map((colour, index) => (colour === last?.[index] ? UNCHANGED : colour))
    gif.writeFrame(changes, viewport.width, viewport.height, {
      palette: last ? undefined : palette,
      delay,
      transparent: Boolean(last),
      transparentIndex: UNCHANGED,
      dispose: 1,
    })
    last = pixels
  }
  gif.finish()
  return gif.bytes()
}

const playground = await launchPlayground()
const browser = await chromium.launch(chromiumOptions())
try {
  const page = await browser.newPage({ viewport, reducedMotion: 'reduce' })
  await page.route(
    ({ hostname }) => !['localhost', '127.0.0.1'].includes(hostname),
    (route) => route.abort(),
  )
  const bytes = encode(await record(page, playground.studioUrl))
  if (bytes.length > MAX_BYTES) throw new Error(`${bytes.length} bytes is too large. Record less.`)
  writeFileSync(join(root, 'docs/typing.gif'), bytes)
  console.log(`Wrote docs/typing.gif, of ${bytes.length} bytes.`)
} finally {
  await browser.close()
  await playground.close()
}
