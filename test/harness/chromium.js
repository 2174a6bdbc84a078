import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']

/** The first of these programs on PATH. */
export function findOnPath(programs) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return programs.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

/** `CHROMIUM_PATH`, else a Chromium on PATH, else Playwright's own download. */
export function findChromium() {
  const setting = process.env.CHROMIUM_PATH
  if (setting && !existsSync(setting)) {
    throw new Error(`CHROMIUM_PATH is "${setting}", which does not exist. Correct it or unset it.`)
  }
  return setting || findOnPath(names) || [chromium.executablePath()].find(existsSync)
}

export function chromiumOptions() {
  return { executablePath: findChromium(), args: ['--disable-quic'] }
}
