/* global expect, test */
// eslint-disable-next-line @typescript-eslint/no-require-imports -- this project is CommonJS
const { perspectiveAfterEntering, renamed } = require('./server.js')

test('patches and encodes an object from outside the sandbox', async () => {
  const post = await new Response('{"title":"Old news"}').json()
  const { saved, info } = renamed(post, 'Fresh news')
  expect(saved).toEqual({ title: 'Fresh news' })
  expect(info.data).toEqual({ id: 'post-1', path: 'title' })
})

test('enters draft mode', async () => {
  expect(await perspectiveAfterEntering()).toBe('drafts')
})
