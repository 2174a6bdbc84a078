import { defineConfig } from '@playwright/test'
import { chromiumOptions } from './test/harness/chromium.js'

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '**/*.spec.js',
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'dot',
  use: { launchOptions: chromiumOptions() },
})
