import { defineConfig } from '@playwright/test'
import { chromiumOptions } from '../harness/browsers.js'

export default defineConfig({
  outputDir: '.data/results',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    screenshot: 'only-on-failure',
    actionTimeout: 20_000,
    launchOptions: chromiumOptions(),
    viewport: { width: 1600, height: 1100 },
  },
})
