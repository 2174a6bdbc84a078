import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { root } from '../harness/entries.js'

const pages = ['README.md', 'playground/README.md']
  .concat(readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`))
  .concat(readdirSync(join(root, 'docs'), { recursive: true }).map((file) => `docs/${file}`))
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(join(root, file), 'utf8') }))

test('every TypeScript sample compiles against the built package', () => {
  const samples = new Map()
  for (const { file, text } of pages) {
    for (const match of text.matchAll(/(<!-- file: .* -->\s*)?```(tsx?)\n([^]*?)```/g)) {
      const [, copiedFrom, language, code] = match
      const line = text.slice(0, match.index).split('\n').length
      // A sample copied from test/frameworks is compiled and run there, with its framework.
      if (!copiedFrom) samples.set(join(root, `${file}.${line}.${language}`), `${code}\nexport {}`)
    }
  }
  expect(samples.size).toBeGreaterThan(0)

  const options = {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    jsx: ts.JsxEmit.ReactJSX,
    types: ['node'],
    strict: true,
    skipLibCheck: true,
  }
  const host = ts.createCompilerHost(options)
  host.readFile = (file) => samples.get(file) ?? ts.sys.readFile(file)
  const program = ts.createProgram([...samples.keys()], options, host)
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('')
})

const anchorsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

test.each(pages)('the links of $file lead somewhere', ({ file, text }) => {
  const prose = text.replace(/```[^]*?```|`[^`\n]*`/g, '')
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    .filter(([, path, anchor]) => {
      const target = path ? join(root, dirname(file), path) : join(root, file)
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))
    })
    .map(([link]) => link)
  expect(broken).toEqual([])
})
