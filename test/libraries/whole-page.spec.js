import { boxes, expect, opened } from '../browser/overlay/fixtures.js'
import { focusPath, test } from './fixtures.js'

const ROUND = [
  'radix.trigger',
  'radix.two',
  'far',
  'swiper[0]',
  'rows[5]',
  'emblaFade[0]',
  'labelled',
  'apart',
  'radix.tab',
]

test('with all sorts on one page, each field is shown, and opens where it is drawn', async ({
  page,
  part,
}) => {
  await part('')
  for (const path of ROUND) {
    await page.mouse.move(5, 5)
    await focusPath(page, path)
    await page.evaluate(() => window.nextFrames(3))
    await expect(boxes(page), path).toHaveCount(1)
    let box
    await expect(async () => {
      const before = box
      box = await boxes(page).boundingBox()
      expect(box).toEqual(before)
    }).toPass({ intervals: [150] })
    await page.mouse.click(box.x + 15, box.y + box.height / 2)
  }
  expect(await opened(page)).toEqual(ROUND)
  await expect(page.getByRole('menu')).toHaveCount(0)
})
