// The root package re-exports the four as subpaths, so that one git URL installs them all.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from './run.js'

const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

rmSync(join(root, 'dist'), { recursive: true, force: true })
for (const [subpath, { types, default: code }] of Object.entries(exports)) {
  if (!types) continue
  mkdirSync(dirname(join(root, code)), { recursive: true })
  for (const file of [types, code]) {
    writeFileSync(join(root, file), `export * from '@inkpath/${subpath.slice(2)}'\n`)
  }
}
copyFileSync(join(root, 'packages/overlay/dist/inkpath.min.js'), join(root, 'dist/inkpath.min.js'))
