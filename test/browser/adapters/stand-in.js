import { expect, test as base } from '../../harness/test.js'

export { expect }

/** An editor that only frames the page, records what it hears, and sends what a test tells it. */
const RECORDER = `
  window.log = []
  const frame = document.createElement('iframe')
  Object.assign(frame, { src: new URLSearchParams(location.search).get('src'), width: 800, height: 600 })
  window.send = (data) => frame.contentWindow.postMessage(data, new URL(frame.src).origin)
  addEventListener('message', ({ data }) => log.push(data))
`

/** Starts our overlay with the adapter that `create` makes, from `studioOrigin`. */
export const overlayScript = (name, create) => `
  import { createVisualEditing } from '@inkpath/overlay'
  import { ${name} } from '@inkpath/studio-bridge/${name}'
  window.updates = []
  window.adapter = ${create}
  window.controller = createVisualEditing({ adapter, refresh: (update) => void updates.push(update) })
`

export const test = base.extend({
  /**
   * Opens a page in the stand-in editor. `editor` is more source for the editor, run before its
   * `frame` loads; `at` is the server that plays the editor.
   */
  open: ({ page, site, studio }, provide) =>
    provide(async ({ body, script, editor = '', at = studio }) => {
      const head = `<style>body { margin: 50px } span { display: inline-block }</style>
        <script>
          studioOrigin = '${studio.origin}'
          heard = []
          addEventListener('message', ({ data }) => heard.push(data))
        </script>`
      const src = await site.page({ body, head, script })
      const editorScript = `${RECORDER}\n${editor}\ndocument.body.append(frame)`
      await page.goto(`${await at.page({ script: editorScript })}?${new URLSearchParams({ src })}`)
      await page.frameLocator('iframe').locator('body > *').first().waitFor({ state: 'attached' })
      const frame = page.frames()[1]
      await frame.waitForLoadState()
      const all = (key, value) =>
        page.evaluate(([k, v]) => window.log.filter((one) => one?.[k] === v), [key, value])
      return {
        frame,
        all,
        send: (data) => page.evaluate((message) => window.send(message), data),
        /** Waits for the nth message in which `key` is `value`. */
        async next(key, value, index = 0) {
          await expect.poll(async () => (await all(key, value)).length).toBeGreaterThan(index)
          return (await all(key, value))[index]
        },
        connected: () =>
          frame.waitForFunction(() => window.controller.connection.status.state === 'connected'),
      }
    }),
})

/** Declares the test that an editor on an unlisted origin hears nothing and moves nothing. */
export function testUnlistedEditor(page, messages) {
  test('an editor on an unlisted origin gets nothing', async ({ open, stranger, page: tab }) => {
    const { frame, send } = await open({ ...page, at: stranger })
    for (const message of messages) await send(message)
    await frame.waitForFunction((count) => window.heard.length === count, messages.length)
    expect(await frame.evaluate(() => [window.updates, window.controller.enabled])).toEqual([
      [],
      true,
    ])
    expect(await frame.evaluate(() => window.controller.connection.status)).toMatchObject({
      diagnosis: { code: 'wrong-origin', seen: stranger.origin },
    })
    await frame.evaluate(() => parent.postMessage('last', '*'))
    await expect.poll(() => tab.evaluate(() => window.log)).toEqual(['last'])
  })
}
