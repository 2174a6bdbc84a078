import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** The packages run from their source, and not from their build. */
export const fromSource = Boolean(process.env.NODE_OPTIONS?.includes('inkpath-source'))

export const packageNames = ['stega-encoder', 'studio-bridge', 'overlay', 'react']

export const manifestOf = (folder) =>
  JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'))

/** Every typed entry of the four packages, such as `studio-bridge/strapi`, with its files. */
export const entries = packageNames.flatMap((name) =>
  Object.entries(manifestOf(`packages/${name}`).exports)
    .filter(([, target]) => target.types)
    .map(([subpath, target]) => ({
      name: name + subpath.slice(1),
      hasCommonJs: Boolean(target.require),
      types: join(root, 'packages', name, target.types),
    })),
)
