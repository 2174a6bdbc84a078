import { extractSources } from '@inkpath/stega-encoder'
import { compareWithMarks, report, TRUTH_SCRIPT } from '../../browser/sources/truth.js'
import { startServer } from '../../harness/server.js'
import { expect, test } from './test.js'

/** Measures matching on the DOM that the framework has rendered, against its marks. */
export function testMatching(pathOf) {
  test('sources find what marks do', async ({ page, studio, site }, { titlePath }) => {
    await studio.open(pathOf('lighthouse'))
    await studio.heading.waitFor()
    // A comment keeps apart the text nodes that the framework has made.
    const body = await studio.inPreview(() => {
      const main = document.querySelector('main').cloneNode(true)
      for (const { childNodes } of main.querySelectorAll('*')) {
        for (const node of [...childNodes]) node.after(new Comment())
      }
      return main.outerHTML
    })
    const query = new URLSearchParams({ query: 'story', perspective: 'drafts' })
    const headers = { Authorization: `Bearer ${site.readToken}` }
    const stories = await (await fetch(`${site.studioUrl}/api/query?${query}`, { headers })).json()
    const { sources } = extractSources(stories.result)

    const server = await startServer('127.0.0.1')
    await page.goto(await server.page({ body, script: TRUTH_SCRIPT }))
    const result = await page.evaluate(compareWithMarks, { sources }).finally(server.close)
    report(titlePath.slice(0, -1).join(' '), result)
    expect(result.fields).toBeGreaterThan(1)
    expect(result).toMatchObject({ found: result.fields, wrong: [] })
  })
}
