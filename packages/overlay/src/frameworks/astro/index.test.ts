import { expect, test, vi } from 'vitest'
import inkpath from './index.js'

function optimizeDepsBeside(...integrations) {
  const updateConfig = vi.fn()
  const tools = { config: { integrations }, updateConfig, addMiddleware() {}, injectRoute() {} }
  inkpath().hooks['astro:config:setup'](tools)
  return updateConfig.mock.calls[0][0].vite.optimizeDeps
}

test('the dev server keeps one copy of Inkpath, and bundles React only where there is one', () => {
  expect(optimizeDepsBeside({ name: '@astrojs/svelte' })).toEqual({
    exclude: ['inkpath', '@inkpath/overlay', '@inkpath/studio-bridge', '@inkpath/stega-encoder'],
    include: [],
  })
  expect(optimizeDepsBeside({ name: '@astrojs/react' }).include).toContain('react-dom/client')
})
