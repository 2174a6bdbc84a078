import { readFileSync, rmSync } from 'node:fs'
import typescript from '@rollup/plugin-typescript'
import { transformSync } from 'esbuild'
import MagicString from 'magic-string'
import preserveDirectives from 'rollup-preserve-directives'
import scriptTag from './packages/overlay/rollup.script.js'

/** A site's minifier does not look inside strings, so each css`…` is minified here. */
const minifyCss = {
  name: 'minify-css',
  transform(code) {
    const output = new MagicString(code).replace(/\bcss ?`([^`]*)`/g, (_, sheet) =>
      JSON.stringify(transformSync(sheet, { loader: 'css', minify: true }).code.trim()),
    )
    return output.hasChanged()
      ? { code: `${output}`, map: output.generateMap({ hires: true }) }
      : null
  },
}

/** One output file for each source file, so that a site's bundler can shake and split freely. */
function library(name) {
  const folder = `packages/${name}`
  const { exports } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  return {
    input: Object.values(exports)
      .filter((entry) => entry['inkpath-source'])
      .map((entry) => `${folder}/${entry['inkpath-source']}`),
    external: (id, importer) => importer !== undefined && /^[@a-z]/.test(id) && !/^\w:/.test(id),
    // Otherwise an unused import of another package stays behind as a bare one.
    treeshake: { moduleSideEffects: false },
    output: {
      dir: `${folder}/dist`,
      preserveModules: true,
      preserveModulesRoot: `${folder}/src`,
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
    plugins: [
      {
        name: 'clean',
        buildStart: () => rmSync(`${folder}/dist`, { recursive: true, force: true }),
      },
      // The plugin overrides an inherited `module` unless it is given here.
      typescript({ tsconfig: `${folder}/tsconfig.json`, module: 'NodeNext', noEmitOnError: true }),
      minifyCss,
      preserveDirectives(),
    ],
  }
}

export default [
  ...['stega-encoder', 'studio-bridge', 'overlay', 'react'].map(library),
  ...scriptTag,
]
