import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

/** The first of these programs on PATH. */
export function findOnPath(programs) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return programs.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
}

function fromSetting(name) {
  const path = process.env[name]
  if (path && !existsSync(path)) {
    throw new Error(`${name} is "${path}", which does not exist. Correct it or unset it.`)
  }
  return path
}

export const findChromium = () =>
  fromSetting('CHROMIUM_PATH') ||
  findOnPath(['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']) ||
  [chromium.executablePath()].find(existsSync)

export const findFirefox = () =>
  fromSetting('FIREFOX_PATH') || findOnPath(['firefox-esr', 'firefox'])

export const findWebKit = () => fromSetting('WEBKIT_DRIVER_PATH') || findOnPath(['WebKitWebDriver'])

const disabledFeatures = [
  // Each window would start a renderer for its address bar, a third of a short test's cost.
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,PreloadTopChromeWebUI',
  // Our list replaces Playwright's, so it repeats those that keep tests steady and offline.
  'AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding,HttpsUpgrades',
  'ThirdPartyStoragePartitioning,MediaRouter,OptimizationHints,NetworkTimeServiceQuerying',
  'LensOverlay,AimEnabled,PreconnectToSearch',
]

export const chromiumOptions = () => ({
  executablePath: findChromium(),
  args: ['--disable-quic', `--disable-features=${disabledFeatures}`],
})
