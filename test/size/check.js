// Fails if `enableVisualEditing`, bundled for production, loads too much at start.
// The later stages are only reported.
// With --modules, also lists what each chunk is made of.
import { relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { bundleOverlay } from './bundle-overlay.js'

const gzipped = (code) => gzipSync(code, { level: 9 }).length
const kB = (bytes) => `${(bytes / 1000).toFixed(2)} kB`

const chunks = await bundleOverlay()

function withImports(roots) {
  const loaded = new Set(roots)
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk)
  }
  return loaded
}

const atStart = withImports(chunks.filter((chunk) => chunk.isEntry))

for (const chunk of chunks) {
  const when = atStart.has(chunk) ? 'at start' : 'on demand'
  console.log(`${kB(gzipped(chunk.code)).padStart(9)}  ${chunk.name} (${when})`)
  if (!process.argv.includes('--modules')) continue
  for (const [id, { renderedLength }] of Object.entries(chunk.modules)) {
    console.log(`${String(renderedLength).padStart(18)} B unminified  ${relative('.', id)}`)
  }
}

const sizeOf = (counted) => counted.reduce((sum, { code }) => sum + gzipped(code), 0)
const MOST_AT_START = 13_000
/** What loads on the way to typing in a heading in a studio, and to the reload that shows it. */
const FOR_TYPING = ['start-ui', 'field-memory', 'start-editing', 'page-memory', 'perspective']
const toType = withImports(
  chunks.filter(({ name, isEntry }) => isEntry || FOR_TYPING.includes(name)),
)
console.log(`At start: ${kB(sizeOf([...atStart]))}`)
console.log(`To type in a heading: ${kB(sizeOf([...toType]))}`)
console.log(`With everything: ${kB(sizeOf(chunks))}`)

if (sizeOf([...atStart]) > MOST_AT_START) {
  console.log(`The start is over ${kB(MOST_AT_START)}. Move code to a chunk that loads on demand.`)
  process.exitCode = 1
}

if (chunks.some(({ code }) => code.includes('leaked into'))) {
  console.log('The development warning for leaked marks is in the production bundle.')
  process.exitCode = 1
}
