// Usage: node scripts/get-browser.js chromium|firefox|webkit
import { findChromium, findFirefox, findOnPath, findWebKit } from '../test/harness/browsers.js'
import { fail, succeeds } from './run.js'

function fromDebian(name) {
  if (!findOnPath(['apt-get'])) return false
  const apt = `${process.getuid() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`
  return succeeds(`${apt} update && ${apt} install -y ${name}`)
}

const browsers = {
  chromium: {
    find: findChromium,
    install: () => fromDebian('chromium') || succeeds('npx playwright install chromium'),
    setting: 'CHROMIUM_PATH',
  },
  firefox: { find: findFirefox, install: () => fromDebian('firefox-esr'), setting: 'FIREFOX_PATH' },
  webkit: {
    find: () => findOnPath(['Xvfb']) && findWebKit(),
    install: () => fromDebian('--no-install-recommends webkit2gtk-driver xvfb xauth'),
    setting: 'WEBKIT_DRIVER_PATH',
  },
}

const name = process.argv[2]
const { find, install, setting } = browsers[name]
if (!find()) {
  console.log(`Found no ${name}; installing it.`)
  install()
  if (!find()) fail(`Could not install ${name}. Install it yourself, or point ${setting} at it.`)
}
