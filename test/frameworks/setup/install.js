import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageNames, root } from '../../harness/entries.js'
import { run } from './command.js'

const source = join(root, 'test/frameworks')

/** Packs the four packages and the root one into `folder`, and gives the files. */
export async function pack(folder) {
  const unbuilt = packageNames.find((name) => !existsSync(join(root, 'packages', name, 'dist')))
  if (unbuilt) throw new Error(`@inkpath/${unbuilt} is not built. Run "npm run build" first.`)

  mkdirSync(folder)
  const workspaces = packageNames.map((name) => `--workspace=@inkpath/${name}`)
  const flags = ['--include-workspace-root', '--ignore-scripts', '--pack-destination', folder]
  await run(['npm', 'pack', ...workspaces, ...flags], { cwd: root })
  return readdirSync(folder).map((name) => join(folder, name))
}

/** `sites` import from the four packages, and their copies in `root-sites` from the root one. */
function copySites(folder) {
  for (const name of ['sites', 'tsconfig.json', 'generated.d.ts']) {
    cpSync(join(source, name), join(folder, name), { recursive: true })
  }
  const copies = join(folder, 'root-sites')
  cpSync(join(source, 'sites'), copies, { recursive: true })
  for (const name of readdirSync(join(source, 'sites'), { recursive: true })) {
    if (!/\.\w+$/.test(name)) continue
    const text = readFileSync(join(copies, name), 'utf8')
    const renamed = text
      .replaceAll("'@inkpath/", "'inkpath/")
      .replace('"@inkpath/overlay"', '"inkpath"')
    writeFileSync(join(copies, name), renamed)
  }
}

/**
 * Makes a project of the sites in a new `folder`, with the tarballs installed. It lies outside the
 * checkout, so that nothing can resolve to a workspace. `project` is `current`, or one of `older`.
 */
export async function install(project, folder, tarballs) {
  const manifests = project === 'current' ? source : join(source, 'older', project)
  cpSync(join(source, '.npmrc'), join(folder, '.npmrc'))
  for (const name of ['package.json', 'package-lock.json']) {
    cpSync(join(manifests, name), join(folder, name))
  }
  copySites(folder)
  // The lock file pins the frameworks.
  await run(['npm', 'install', '--prefer-offline', '--ignore-scripts', ...tarballs], {
    cwd: folder,
  })
}
