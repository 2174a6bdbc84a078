import { testMatching } from './matching-flow.js'
import { testComponents, testEditing, testPerspective, testVisitor } from './shared-flows.js'
import { expect, test } from './test.js'

/** React names its element type and its internals with these, whatever the build. */
const REACT = /react\.(transitional\.)?element|_DO_NOT_USE_OR_/

const pages = {
  vue: { edited: 'salt', slug: 'dunes', title: 'The hills that walk inland' },
  svelte: { edited: 'night-ferry', slug: 'rock-pools', title: 'A field guide to one rock pool' },
}

for (const [framework, { edited, slug, title }] of Object.entries(pages)) {
  test.describe(framework, () => {
    const pathOf = (slug) => `/${framework}.html?story=${slug}`
    testEditing(pathOf, edited)
    testVisitor(pathOf)
    testMatching(pathOf)
    testPerspective(pathOf)
    testComponents((slug) => `${pathOf(slug)}&live`, edited)

    test('a render in the middle of a word loses neither caret nor text', async ({
      page,
      studio,
    }) => {
      const sentence = studio.preview.locator('main > p:visible')
      await studio.open(pathOf(edited))
      await sentence.dblclick({ position: { x: 5, y: 8 } })
      await studio.textInPage.fill('Ti')
      await studio.likes.evaluate((button) => button.click())
      await expect(studio.likes).toHaveText('Likes: 1')
      await page.keyboard.type('des')
      await page.keyboard.press('Enter')
      await studio.expectRendered('Tides')
      await studio.expectText(sentence, 'Tides has 1 likes')
    })

    test('renders rightly after a click, a cancelled edit and a saved one', async ({
      studio,
      scripts,
    }) => {
      const { heading, textInPage, expectText } = studio
      const sentence = studio.preview.locator('main > p')
      await studio.open(pathOf(slug))
      await heading.click()
      await expect(studio.titleInput).toHaveValue(title)

      await heading.dblclick()
      await textInPage.fill('Cancelled')
      await expectText(heading, 'Cancelled')
      await textInPage.press('Escape')
      await studio.likes.click()
      await expectText(heading, title)
      await expectText(sentence, `${title} has 1 likes`)

      await heading.dblclick()
      await textInPage.fill('Saved')
      await textInPage.press('Enter')
      await studio.expectRendered('Saved')
      await studio.likes.click()
      await expectText(sentence, 'Saved has 2 likes')

      // The same text nodes now show another document.
      await studio.preview.getByText('Next story').click()
      await expectText(heading, 'Why the harbour is painted')
      await expectText(sentence, 'Why the harbour is painted has 2 likes')

      const code = await scripts()
      expect(code).toContain('previewReady')
      expect(REACT.test(code)).toBe(false)
    })
  })
}
