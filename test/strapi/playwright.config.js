import { defineConfig } from '@playwright/test'
import { chromiumOptions } from '../harness/browsers.js'

export default defineConfig({
  outputDir: '.data/results',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: { launchOptions: chromiumOptions(), viewport: { width: 1280, height: 1000 } },
})
