import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { packageNames, root } from './entries.js'

const RELEASE = 'ea0ae24'
const cache = join(root, 'node_modules/.cache')
const folder = join(cache, `inkpath-${RELEASE}`)

function extract() {
  let archive
  try {
    archive = execFileSync('git', ['archive', RELEASE, 'packages'], { cwd: root, maxBuffer: 1e8 })
  } catch (cause) {
    throw new Error(`This test needs the commit ${RELEASE}. Run git fetch --unshallow.`, { cause })
  }
  mkdirSync(cache, { recursive: true })
  const fresh = mkdtempSync(`${folder}-`)
  execFileSync('tar', ['-x', '-C', fresh], { input: archive })
  try {
    renameSync(fresh, folder)
  } catch {
    // Another worker was quicker.
    rmSync(fresh, { recursive: true })
  }
}

/** An `alias` for a test's page, which bundles it with the first release's source. */
export function releasedPackages() {
  if (!existsSync(folder)) extract()
  const entries = packageNames.flatMap((name) => {
    const home = join(folder, 'packages', name)
    const { exports } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'))
    return Object.entries(exports).flatMap(([subpath, { 'inkpath-source': source }]) =>
      source ? [[`@inkpath/${name}${subpath.slice(1)}`, join(home, source)]] : [],
    )
  })
  return Object.fromEntries(entries)
}
