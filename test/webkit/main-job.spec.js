import { stegaClean } from '@inkpath/stega-encoder'
import { serveDraftSite } from '../browser/draft-mode/draft-site.js'
import { launchPlayground } from '../browser/playground/launch-playground.js'
import { expect, test as base } from '../harness/test.js'
import { KEYS, launchWebKit } from './webkit.js'

const test = base.extend({
  async webkit({ stranger }, provide) {
    const webkit = await launchWebKit(stranger.origin)
    await provide(webkit)
    webkit.close()
  },
})

const SLOW = { timeout: 60_000 }

const textOf = (run, selector) => () =>
  run((one) => document.querySelector(one)?.textContent ?? '', selector).then(stegaClean, () => '')

test('click, type in the form and in place, switch to Published, publish', async ({ webkit }) => {
  const playground = await launchPlayground()
  try {
    const { run, inFrame, click, type } = webkit
    const status = (name) => textOf(run, `[role=status][aria-label=${name}]`)
    const heading = textOf(inFrame, 'h1')
    await webkit.goto(playground.studioUrl)
    await expect.poll(status('Connection'), SLOW).toBe('Connected')
    await inFrame(() => {
      window.errors = []
      addEventListener('error', ({ message }) => window.errors.push(message))
      addEventListener('unhandledrejection', ({ reason }) => window.errors.push(String(reason)))
    })

    await click('h1', { framed: true })
    await expect
      .poll(() => run(() => document.activeElement.value))
      .toBe('Stories from the edge of the land')
    await type(' and sea')
    await expect.poll(heading).toBe('Stories from the edge of the land and sea')

    const typing = textOf(inFrame, 'inkpath-text:focus')
    await click('h1', { framed: true, count: 2 })
    await expect.poll(typing).toContain('Stories')
    await type(`Tales${KEYS.Enter}`)
    const title = 'Tales from the edge of the land and sea'
    await expect.poll(heading).toBe(title)
    await expect.poll(textOf(run, 'main h2')).toBe(title)

    await click('h1', { framed: true, count: 2 })
    await expect.poll(typing).toBe(title)
    await type('Oops')
    await expect.poll(textOf(run, 'main h2')).toContain('Oops from')
    await type(KEYS.Escape)
    await expect.poll(textOf(run, 'main h2')).toBe(title)
    await expect.poll(status('Saving')).toBe('Saved')

    await click('[aria-label=Perspective] button:last-child')
    await expect.poll(heading).toBe('Stories from the edge of the land')
    await click('[aria-label=Perspective] button:first-child')
    await expect.poll(heading).toBe(title)

    await click('header button.publish')
    await expect.poll(textOf(run, 'dialog button.publish')).toContain('Publish')
    await click('dialog button.publish')
    await expect.poll(async () => (await fetch(playground.siteUrl)).text()).toContain(`>${title}<`)
    expect(await inFrame(() => window.errors)).toEqual([])
  } finally {
    await playground.close()
  }
})

test('a frame that gets no cookie says so, and its window edits', async ({
  webkit,
  site,
  studio,
}) => {
  const { call, run, click, type } = webkit
  const { previewUrl } = await serveDraftSite(site, {
    options: { secure: false },
    heading: `<h1 data-edit-info='{"origin":"cms","data":{"id":"post","path":"title"}}'>Draft</h1>`,
    script: `import { enableVisualEditing } from '@inkpath/overlay'
      enableVisualEditing({ allowedOrigins: '${studio.origin}', refresh() {} })`,
  })
  await webkit.goto(
    await studio.page({
      body: `<iframe width="800" height="500" src="${await previewUrl()}"></iframe>`,
      script: `import { applyPatches, connectStudio, createDocumentStore } from '@inkpath/studio-bridge'
        window.stored = { id: 'post', revision: 1, value: { title: 'Draft' } }
        const documents = createDocumentStore({
          load: async () => stored,
          async save({ mutations: [{ patches }] }) {
            const value = applyPatches(stored.value, patches)
            return [(window.stored = { id: 'post', revision: stored.revision + 1, value })]
          },
        })
        const target = document.querySelector('iframe')
        window.connection = connectStudio({ target, previewOrigin: '${site.origin}', documents })`,
    }),
  )
  const status = () => run(() => window.connection?.status)
  await expect.poll(status, SLOW).toMatchObject({ diagnosis: { code: 'cookie-refused' } })

  const studioWindow = await call('/window')
  await click('a', { framed: true })
  await expect.poll(status, SLOW).toEqual({ state: 'connected' })
  const handle = (await call('/window/handles')).find((one) => one !== studioWindow)
  await call('/window', { handle })
  await click('h1', { count: 2 })
  await expect.poll(textOf(run, 'inkpath-text:focus')).toBe('Draft')
  await type(`Edited${KEYS.Enter}`)
  await call('/window', { handle: studioWindow })
  await expect.poll(() => run(() => window.stored.value.title)).toBe('Edited')
})
