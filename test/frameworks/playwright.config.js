import { defineConfig } from '@playwright/test'
import base from '../../playwright.config.js'

if (!process.env.INKPATH_SITES) {
  throw new Error('These tests need their sites. Run "npm run test:frameworks".')
}

const { args, ...browser } = base.use.launchOptions
// A framework's dev tools may ask for something from elsewhere.
const LOOPBACK_ONLY = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1'
const launchOptions = { ...browser, args: [...args, LOOPBACK_ONLY] }

export default defineConfig(base, {
  testDir: 'specs',
  expect: { timeout: 20_000 },
  use: { viewport: { width: 1600, height: 900 }, launchOptions },
  projects: [
    { name: 'docs', testMatch: 'docs.spec.js' },
    ...Object.entries(JSON.parse(process.env.INKPATH_SITES)).map(([name, site]) => ({
      name,
      testMatch: `${site.spec}.spec.js`,
      use: { site },
    })),
  ],
})
