import { runAxe } from '../../harness/axe.js'
import { expect, info, test } from './workbench.js'

const story = ({ ferry }, { ferry: plain }) => `
  <h1>${ferry.title}</h1>
  <p id="summary">${ferry.summary}</p>
  <p id="code">${ferry.code}</p>
  <p id="minutes" ${info('minutes')}>${plain.minutes}</p>
  <p id="featured" ${info('featured')}>Ordinary</p>
  <p id="season" ${info('season')}>${plain.season}</p>
  <ul class="grid">${ferry.cards
    .map(({ _key, heading }) => `<li ${info(`cards[_key=="${_key}"]`)}>Card ${heading}</li>`)
    .join('')}</ul>`

for (const colorScheme of ['light', 'dark']) {
  test(`passes axe-core in ${colorScheme}`, async ({ open, page, cms }) => {
    await page.emulateMedia({ colorScheme })
    const { edit, frame, preview, popover } = await open(story)
    async function check(name) {
      const { violations, passed } = await runAxe(frame)
      expect(violations, name).toEqual([])
      expect(passed).toBeGreaterThan(5)
    }

    for (const selector of ['h1', '#summary', '#code', '#minutes', '#featured', '#season']) {
      const input = await edit(selector)
      if (selector === '#minutes') await input.fill('many')
      await check(selector)
      await page.keyboard.press('Escape')
    }
    for (const name of ['Insert after…', 'Reorder…']) {
      await preview
        .locator('li')
        .first()
        .click({ button: 'right', position: { x: 150, y: 6 } })
      await preview.getByRole('menuitem', { name }).click()
      await page.keyboard.press('ArrowDown')
      await check(name)
      await page.keyboard.press('Escape')
    }
    cms.refused = 'Only the news desk may edit this story.'
    await (await edit('h1')).fill('Day boat')
    await page.keyboard.press('Enter')
    await expect(popover).toBeHidden()
    await expect(preview.getByRole('alert')).toBeVisible()
    await page.evaluate(() => window.connection.destroy())
    await (await edit('#summary')).fill('Daily.')
    await page.keyboard.press('Enter')
    await expect(preview.getByText('Offline.')).toBeVisible()
    await check('notices')
  })
}
