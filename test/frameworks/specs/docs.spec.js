import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'

const sites = new URL('../sites/', import.meta.url)

/** The docs import from the root package, and the sites from the four. */
const linesOf = (code) =>
  code
    .replaceAll("'@inkpath/", "'inkpath/")
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)

/** Whether a file has these lines in this order. */
function holds(file, lines) {
  let next = 0
  return lines.every((line) => (next = file.indexOf(line, next) + 1))
}

test('each set-up in the docs is taken from a file that these tests run', () => {
  const files = readdirSync(sites, { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .map((name) => linesOf(readFileSync(new URL(name, sites), 'utf8')))
  const docs = readFileSync(new URL('../../../docs/frameworks.md', import.meta.url), 'utf8')
  const blocks = [...docs.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code)
  expect(blocks.length).toBeGreaterThan(0)
  expect(blocks.filter((code) => !files.some((file) => holds(file, linesOf(code))))).toEqual([])
})
