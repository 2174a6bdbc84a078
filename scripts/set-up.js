// Installs and builds whatever is missing or stale, so that a fresh clone needs no other step.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { fail, root, succeeds } from './run.js'

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0

const sources = readdirSync(join(root, 'packages')).flatMap((name) => [
  `packages/${name}/package.json`,
  ...readdirSync(join(root, 'packages', name, 'src'), { recursive: true }).map(
    (file) => `packages/${name}/src/${file}`,
  ),
])

if (changedAt('package-lock.json') > changedAt('node_modules/.package-lock.json')) {
  // Nothing we depend on needs its install script, and the build follows below.
  if (!succeeds('npm ci --ignore-scripts --include=dev --loglevel=error'))
    fail('Installing failed; see above.')
}
// The root's `dist` is written last, so it dates the whole build.
if (Math.max(...sources.map(changedAt)) > changedAt('dist')) {
  if (!succeeds('npm run build')) fail('Building failed; see above.')
}
