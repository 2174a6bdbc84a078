import { defineConfig } from '@playwright/test'
import { chromiumOptions } from './test/harness/browsers.js'

export default defineConfig({
  testMatch: '**/*.spec.js',
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  // A test that passes only on a retry is listed as flaky.
  retries: process.env.CI ? 2 : 0,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  reporter: 'dot',
  use: { launchOptions: chromiumOptions() },
  projects: [
    { name: 'chromium', testDir: 'test/browser' },
    { name: 'libraries', testDir: 'test/libraries' },
    { name: 'firefox', testDir: 'test/firefox', timeout: 120_000 },
    { name: 'webkit', testDir: 'test/webkit', timeout: 180_000 },
    {
      name: 'install',
      testDir: 'test/install',
      timeout: 900_000,
      fullyParallel: true,
      // It runs beside the other projects, each of which empties `test-results`.
      outputDir: 'test/install/test-results',
    },
  ],
})
