import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import typescript from '@rollup/plugin-typescript'
import { transformSync } from 'esbuild'
import MagicString from 'magic-string'
import preserveDirectives from 'rollup-preserve-directives'
import { frameworkFiles } from './packages/overlay/rollup.frameworks.js'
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

const exportsOf = (folder) =>
  Object.values(JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).exports)

const external = (id, importer) => importer !== undefined && /^[@a-z]/.test(id) && !/^\w:/.test(id)

/** One output file for each source file, so that a site's bundler can shake and split freely. */
function library(name) {
  const folder = `packages/${name}`
  return {
    input: exportsOf(folder)
      .filter((entry) => entry['inkpath-source'])
      .map((entry) => `${folder}/${entry['inkpath-source']}`),
    external,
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
      name === 'overlay' && frameworkFiles,
      preserveDirectives(),
    ],
  }
}

/** Many CMS servers are CommonJS. An entry with a `require` condition gets a copy in that format. */
function commonJs(name) {
  const folder = `packages/${name}`
  const dir = `${folder}/dist/cjs`
  return {
    input: exportsOf(folder)
      .filter((entry) => entry.require)
      .map((entry) => `${folder}/${entry.default}`),
    external,
    treeshake: { moduleSideEffects: false },
    output: {
      dir,
      format: 'cjs',
      preserveModules: true,
      preserveModulesRoot: `${folder}/dist`,
      // Jest has no `import()` unless Node is given a flag.
      dynamicImportInCjs: false,
    },
    plugins: [
      {
        name: 'types',
        // The same declarations count as CommonJS beneath this manifest.
        writeBundle() {
          writeFileSync(`${dir}/package.json`, '{ "type": "commonjs", "sideEffects": false }\n')
          for (const file of readdirSync(`${folder}/dist`, { recursive: true })) {
            if (file.endsWith('.d.ts')) cpSync(`${folder}/dist/${file}`, `${dir}/${file}`)
          }
        },
      },
    ],
  }
}

export default [
  ...['stega-encoder', 'studio-bridge', 'overlay', 'react'].map(library),
  ...['stega-encoder', 'studio-bridge'].map(commonJs),
  ...scriptTag,
]
