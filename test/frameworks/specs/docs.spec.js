import { readFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8')

test('each set-up in the docs is a file that these tests run', () => {
  const blocks = [
    ...read('docs/frameworks.md').matchAll(/(?:<!-- file: (\S+) -->\s+)?^```\w+\n(.*?)^```/gms),
  ]
  expect(blocks.length).toBeGreaterThan(0)
  for (const [, file, code] of blocks) {
    expect(file, `This block names no file:\n${code}`).toMatch(/^test\/frameworks\/sites\//)
    // The docs import from the root package, and the sites from the four tarballs.
    expect(code.replaceAll("'inkpath/", "'@inkpath/"), file).toBe(read(file))
  }
})
