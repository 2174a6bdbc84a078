import { defineConfig } from 'vitest/config'

// Unit tests read the other packages' source, so they need no build.
const resolve = { conditions: ['inkpath-source'] }

export default defineConfig({
  resolve,
  ssr: { resolve },
  test: {
    include: ['{packages/*,playground}/**/*.test.{ts,tsx}', 'test/{contract,simulation}/*.test.js'],
    // Files that need a DOM opt in with `// @vitest-environment happy-dom`.
    environment: 'node',
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
})
