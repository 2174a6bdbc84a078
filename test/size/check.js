// Fails if `enableVisualEditing`, bundled for production, loads too much at start.
// With --modules, also lists what each chunk is made of.
import { relative } from 'node:path'
import { gzipSync } from 'node:zlib'
import { bundleOverlay } from './bundle-overlay.js'

/** Only what loads at start is limited. The rest loads when an editor needs it, and is reported. */
const LIMIT_AT_START = 13_000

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

const sizeOf = (counted) => counted.reduce((sum, { code }) => sum + gzipped(code), 0)
console.log(`At start: ${kB(sizeOf([...atStart]))}. With everything: ${kB(sizeOf(chunks))}.`)
if (sizeOf([...atStart]) > LIMIT_AT_START) {
  console.log(`The start is over its limit of ${kB(LIMIT_AT_START)}.`)
  process.exitCode = 1
}

if (chunks.some(({ code }) => code.includes('leaked into'))) {
  console.log('The development warning for leaked marks is in the production bundle.')
  process.exitCode = 1
}
