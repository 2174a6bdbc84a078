import { test as base } from '@playwright/test'
import { startServer } from './server.js'

export { expect } from '@playwright/test'

/** A fixture that is a server under this host name. */
export const serverOn =
  (hostname) =>
  // eslint-disable-next-line no-empty-pattern -- Playwright reads dependencies from this pattern
  async ({}, provide) => {
    const started = await startServer(hostname)
    await provide(started)
    started.close()
  }

/** `site` and `studio` are cross-site to each other; `stranger` is an origin that nobody lists. */
export const test = base.extend({
  site: serverOn('127.0.0.1'),
  studio: serverOn('localhost'),
  stranger: serverOn('localhost'),
})
