import { fileURLToPath } from 'node:url'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import replace from '@rollup/plugin-replace'
import terser from '@rollup/plugin-terser'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))

/** The single file for a `<script>` tag. It bundles the packages' `dist`, so it is built last. */
export default {
  input: here('script.js'),
  output: {
    file: here('dist/inkpath.min.js'),
    format: 'iife',
    name: 'Inkpath',
    inlineDynamicImports: true,
  },
  plugins: [
    nodeResolve({ browser: true }),
    replace({ preventAssignment: true, 'process.env.NODE_ENV': '"production"' }),
    // A classic script is read in the page's encoding, which may not be UTF-8.
    terser({ format: { ascii_only: true } }),
  ],
}
