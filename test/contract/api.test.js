import ts from 'typescript'
import { expect, test } from 'vitest'
import { entries, manifestOf, packageNames } from '../harness/entries.js'

/** An `internal` entry is for our own packages, and promises nothing. */
const promised = entries.filter(({ name }) => !name.endsWith('/internal'))

const program = ts.createProgram(
  promised.map(({ types }) => types),
  { module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })

const resolve = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
const exportsOf = (file) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
const exported = new Set(promised.flatMap(({ types }) => exportsOf(types).map(resolve)))

const isOurs = (declaration) =>
  !declaration.getSourceFile().fileName.includes('node_modules') &&
  (ts.isSourceFile(declaration.parent) || ts.isVariableDeclaration(declaration))

/** A symbol's declarations, and those of the unexported types that they rest on. */
function describe(symbol, seen) {
  if (seen.has(symbol)) return []
  seen.add(symbol)
  const beneath = []
  function visit(node) {
    const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    if (named && !exported.has(resolve(named))) beneath.push(...describe(resolve(named), seen))
    ts.forEachChild(node, visit)
  }
  const own = (symbol.declarations ?? [])
    .filter((declaration) => declaration.parent && isOurs(declaration))
    .map((declaration) => {
      visit(declaration)
      return printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile())
    })
  return [...own, ...beneath]
}

// A change here is a change to a promise. If it only adds, accept it with `vitest run -u`.
test.each(promised)('the API of $name is as released', async ({ name, types }) => {
  const symbols = exportsOf(types).toSorted((a, b) => (a.name < b.name ? -1 : 1))
  const seen = new Set()
  const text = symbols.flatMap((symbol) => [
    `// ${symbol.name}`,
    ...describe(resolve(symbol), seen),
  ])
  await expect(`${text.join('\n')}\n`).toMatchFileSnapshot(`api/${name.replaceAll('/', '.')}.txt`)
})

test('the root package offers every entry, and has what they depend on', () => {
  const { exports, dependencies } = manifestOf('.')
  expect(Object.keys(exports)).toEqual([
    ...entries.map(({ name }) => `./${name}`),
    './package.json',
  ])
  const needed = packageNames.map((name) => manifestOf(`packages/${name}`).dependencies)
  expect(dependencies).toEqual(Object.assign({}, ...needed))
})
