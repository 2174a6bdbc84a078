import { fileURLToPath } from 'node:url'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import replace from '@rollup/plugin-replace'
import terser from '@rollup/plugin-terser'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

const RICH_TEXT = 'inkpath-rich-text.min.js'

const plugins = () => [
  nodeResolve({ browser: true }),
  replace({ preventAssignment: true, 'process.env.NODE_ENV': '"production"' }),
  // A classic script is read in the page's encoding, which may not be UTF-8.
  terser({ format: { ascii_only: true } }),
]

/** ProseMirror weighs more than all the rest, so it loads on demand, from beside the script. */
const richTextApart = {
  name: 'rich-text-apart',
  resolveDynamicImport: (id) =>
    id.endsWith('/edit-rich-text.js') ? { id: RICH_TEXT, external: true } : null,
  renderDynamicImport: ({ targetModuleId }) =>
    targetModuleId === RICH_TEXT ? { left: 'import(new URL(', right: ', scriptUrl))' } : null,
  intro: 'const scriptUrl = globalThis.document?.currentScript?.src;',
}

/** The files for a `<script>` tag. They bundle the packages' `dist`, so they are built last. */
export default [
  {
    input: here('script.js'),
    output: {
      file: here('dist/inkpath.min.js'),
      format: 'iife',
      name: 'Inkpath',
      inlineDynamicImports: true,
    },
    plugins: [richTextApart, ...plugins()],
  },
  {
    input: here('dist/editing/rich-text/edit-rich-text.js'),
    output: { file: here(`dist/${RICH_TEXT}`) },
    plugins: plugins(),
  },
]
