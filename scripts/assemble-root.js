// The root package holds the four as subpaths, so that one git URL installs them all. It holds
// copies, because pnpm leaves `bundleDependencies` out of a package that it builds from git.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { root } from './run.js'

rmSync(join(root, 'dist'), { recursive: true, force: true })
for (const name of readdirSync(join(root, 'packages'))) {
  const built = join(root, 'packages', name, 'dist')
  for (const file of readdirSync(built, { recursive: true })) {
    if (!/\.(js|json|ts|map|svelte|astro)$/.test(file)) continue
    const text = readFileSync(join(built, file), 'utf8')
    const copy = join(root, 'dist', name, file)
    mkdirSync(dirname(copy), { recursive: true })
    writeFileSync(
      copy,
      file.endsWith('.map')
        ? text.replaceAll('../src/', `../../packages/${name}/src/`)
        : text.replace(/(['"])@inkpath\//g, '$1inkpath/'),
    )
  }
}
