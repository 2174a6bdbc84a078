// Fails if `enableVisualEditing`, bundled for production with its dependencies, is over budget.
// With --modules, also lists what each chunk is made of.
import { relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { bundleOverlay } from './bundle-overlay.js'

const TARGET = { 'At start': 12_000, 'With everything': 30_000 }
/** The total misses its target. Each run says so, and fails if it grows past this. */
const CEILING = { ...TARGET, 'With everything': 51_000 }

const gzipped = (code) => gzipSync(code, { level: 9 }).length
const kB = (bytes) => `${(bytes / 1000).toFixed(2)} kB`

const chunks = await bundleOverlay()
const atStart = new Set(chunks.filter((chunk) => chunk.isEntry))
for (const { imports } of atStart) {
  for (const chunk of chunks) if (imports.includes(chunk.fileName)) atStart.add(chunk)
}

for (const chunk of chunks) {
  const when = atStart.has(chunk) ? 'at start' : 'on demand'
  console.log(`${kB(gzipped(chunk.code)).padStart(9)}  ${chunk.name} (${when})`)
  if (!process.argv.includes('--modules')) continue
  for (const [id, { renderedLength }] of Object.entries(chunk.modules)) {
    console.log(`${String(renderedLength).padStart(18)} B unminified  ${relative('.', id)}`)
  }
}

for (const [name, counted] of [
  ['At start', [...atStart]],
  ['With everything', chunks],
]) {
  const size = counted.reduce((sum, { code }) => sum + gzipped(code), 0)
  const verdict = size > TARGET[name] ? 'MISSED' : 'met'
  console.log(`${name}: ${kB(size)}; the target of ${kB(TARGET[name])} is ${verdict}.`)
  if (size > CEILING[name]) {
    console.log(`That is over the ceiling of ${kB(CEILING[name])}.`)
    process.exitCode = 1
  }
}

if (chunks.some(({ code }) => code.includes('leaked into'))) {
  console.log('The development warning for leaked marks is in the production bundle.')
  process.exitCode = 1
}
