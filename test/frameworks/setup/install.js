import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from './command.js'

const source = fileURLToPath(new URL('..', import.meta.url))
const repository = join(source, '../..')
const packages = ['stega-encoder', 'studio-bridge', 'overlay', 'react']

/**
 * Makes a project of the sites in `folder`, with the packed tarballs installed. It lies outside the
 * checkout, so that nothing can resolve to a workspace.
 */
export async function install(folder) {
  const unbuilt = packages.find((name) => !existsSync(join(repository, 'packages', name, 'dist')))
  if (unbuilt) throw new Error(`@inkpath/${unbuilt} is not built. Run "npm run build" first.`)

  for (const name of ['sites', 'tarballs', 'node_modules/@inkpath']) {
    rmSync(join(folder, name), { recursive: true, force: true })
  }
  for (const name of ['.npmrc', 'package.json', 'package-lock.json', 'tsconfig.json', 'sites']) {
    cpSync(join(source, name), join(folder, name), { recursive: true })
  }

  const tarballs = join(folder, 'tarballs')
  mkdirSync(tarballs)
  const workspaces = packages.map((name) => `--workspace=@inkpath/${name}`)
  await run(['npm', 'pack', ...workspaces, '--pack-destination', tarballs], { cwd: repository })

  // The lock file pins everything else, the tarballs' own dependencies included.
  const files = readdirSync(tarballs).map((name) => join(tarballs, name))
  await run(['npm', 'install', '--prefer-offline', '--ignore-scripts', ...files], { cwd: folder })
}
