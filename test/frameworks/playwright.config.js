import { defineConfig } from '@playwright/test'
import base from '../../playwright.config.js'

if (!process.env.INKPATH_SITES) {
  throw new Error('These tests need their sites. Run "npm run test:frameworks".')
}

export default defineConfig(base, {
  testDir: 'specs',
  expect: { timeout: 20_000 },
  use: { viewport: { width: 1600, height: 900 } },
  projects: [
    { name: 'docs', testMatch: 'docs.spec.js' },
    ...Object.entries(JSON.parse(process.env.INKPATH_SITES)).map(([name, site]) => ({
      name,
      testMatch: `${name}.spec.js`,
      use: { site },
    })),
  ],
})
