import { defineConfig } from 'vitest/config'

const resolve = { conditions: ['inkpath-source'] }

export default defineConfig({ resolve, ssr: { resolve }, test: { testTimeout: 60_000 } })
