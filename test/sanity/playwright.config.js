import { defineConfig } from '@playwright/test'
import { chromiumOptions } from '../harness/browsers.js'

export default defineConfig({
  outputDir: '.data/results',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: {
    launchOptions: chromiumOptions(),
    viewport: { width: 1440, height: 1000 },
    actionTimeout: 30_000,
    // The stand-in for the API signs its own certificate.
    ignoreHTTPSErrors: true,
    screenshot: 'only-on-failure',
  },
})
