import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { fromSource } from '../../harness/entries.js'

const source = fromSource ? ['inkpath-source'] : []

/** Bundles a module's source, resolved from this folder, in memory. */
export function bundle(contents, { conditions = [], ...options } = {}) {
  const resolveDir = fileURLToPath(new URL('.', import.meta.url))
  return build({
    stdin: { contents, resolveDir, loader: 'jsx' },
    bundle: true,
    write: false,
    jsx: 'automatic',
    logLevel: 'silent',
    conditions: [...source, ...conditions],
    ...options,
  })
}

/** Runs a module in this process, and gives its exports. */
export async function runOnServer(contents, options) {
  const { outputFiles } = await bundle(contents, { platform: 'node', format: 'cjs', ...options })
  const module = { exports: {} }
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url))
  return module.exports
}
