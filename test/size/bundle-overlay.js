import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import replace from '@rollup/plugin-replace'
import terser from '@rollup/plugin-terser'
import { transform } from 'esbuild'
import { rollup } from 'rollup'
import { fromSource } from '../harness/entries.js'

/** Lets the check run on the sources, with no build. */
const typescript = {
  name: 'typescript',
  resolveId(id, importer) {
    if (!importer?.endsWith('.ts') || !id.startsWith('.')) return null
    const source = id.replace(/\.js$/, '.ts')
    return source !== id && existsSync(new URL(source, `file://${importer}`))
      ? this.resolve(source, importer)
      : null
  },
  transform: async (code, id) =>
    id.endsWith('.ts') ? (await transform(code, { loader: 'ts', target: 'es2022' })).code : null,
}

/** The minified chunks that a site gets when it calls `enableVisualEditing`. */
export async function bundleOverlay() {
  const bundle = await rollup({
    input: fileURLToPath(new URL('site.js', import.meta.url)),
    preserveEntrySignatures: false,
    plugins: [
      typescript,
      nodeResolve({ browser: true, exportConditions: fromSource ? ['inkpath-source'] : [] }),
      replace({ preventAssignment: true, 'process.env.NODE_ENV': '"production"' }),
    ],
    // An import that is left out would make the bundle look smaller than it is.
    onwarn(warning) {
      if (warning.code === 'UNRESOLVED_IMPORT') {
        throw new Error(`${warning.message} Run \`npm run build\` first.`)
      }
    },
  })
  const { output } = await bundle.generate({ plugins: [terser({ maxWorkers: 1 })] })
  return output
}
