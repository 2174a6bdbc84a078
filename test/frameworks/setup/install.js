import { cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { packageNames, root } from '../../harness/entries.js'
import { run } from './command.js'

const source = join(root, 'test/frameworks')

/**
 * Makes a project of the sites in an empty `folder`, with the packed tarballs installed. It lies
 * outside the checkout, so that nothing can resolve to a workspace.
 */
export async function install(folder) {
  const unbuilt = packageNames.find((name) => !existsSync(join(root, 'packages', name, 'dist')))
  if (unbuilt) throw new Error(`@inkpath/${unbuilt} is not built. Run "npm run build" first.`)

  for (const name of ['.npmrc', 'package.json', 'package-lock.json', 'tsconfig.json', 'sites']) {
    cpSync(join(source, name), join(folder, name), { recursive: true })
  }

  const tarballs = join(folder, 'tarballs')
  mkdirSync(tarballs)
  const workspaces = packageNames.map((name) => `--workspace=@inkpath/${name}`)
  await run(['npm', 'pack', ...workspaces, '--pack-destination', tarballs], { cwd: root })

  // The lock file pins everything else, the tarballs' own dependencies included.
  const files = readdirSync(tarballs).map((name) => join(tarballs, name))
  await run(['npm', 'install', '--prefer-offline', '--ignore-scripts', ...files], { cwd: folder })
}
