import { spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { entries, packageNames, root } from '../harness/entries.js'
import { expect, test } from '../harness/test.js'

// Our own npm run's settings would make the child believe that it is inside this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_|NODE_OPTIONS|INIT_CWD)/.test(name)),
)
env.PATH = [join(root, 'node_modules/.bin'), env.PATH].join(delimiter)

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8' })
  expect(status, `${command} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0)
  return stdout
}

let scratch
let tarballs

test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), 'inkpath-install-'))
  const pack = (folder) => {
    const flags = ['--ignore-scripts', '--silent', `--pack-destination=${scratch}`]
    const printed = run(join(root, folder), 'npm', 'pack', ...flags)
    return join(scratch, printed.trim().split('\n').at(-1))
  }
  tarballs = { four: packageNames.map((name) => pack(`packages/${name}`)), root: pack('.') }
})

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }))

const sources = {
  'the four tarballs': { prefix: '@inkpath/', specs: () => tarballs.four },
  'the root tarball': { prefix: 'inkpath/', specs: () => [tarballs.root] },
  // This installs the last commit, not the work tree.
  'a git URL': {
    prefix: 'inkpath/',
    specs: () => [`git+${pathToFileURL(root)}#${run(root, 'git', 'rev-parse', 'HEAD').trim()}`],
  },
}

const managers = {
  npm: (specs) => ['install', ...specs],
  // pnpm builds a git dependency only when told that it may, for that very commit.
  pnpm: (specs) => [
    'add',
    ...specs.flatMap((spec) =>
      spec.startsWith('git+') ? [`--allow-build=inkpath@${spec}`, spec] : spec,
    ),
  ],
}

// The bindings need their optional peers, which this project does not have.
const frameworkFree = entries.filter(({ name }) => !/^react|^overlay\/(vue|svelte|nuxt)/.test(name))

for (const [manager, command] of Object.entries(managers)) {
  for (const [source, { prefix, specs }] of Object.entries(sources)) {
    test(`${manager} installs ${source}`, async ({ page, site }) => {
      const project = join(scratch, `${manager} ${source}`.replaceAll(' ', '-'))
      mkdirSync(project)
      cpSync(join(root, 'test/install/project'), project, { recursive: true })
      const main = join(project, 'main.ts')
      writeFileSync(main, readFileSync(main, 'utf8').replaceAll('@inkpath/', prefix))
      writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }')

      run(project, manager, ...command(specs()))
      run(project, 'tsc')
      const imports = frameworkFree.map(({ name }) => `import '${prefix}${name}'`).join('\n')
      run(project, 'node', '--input-type=module', '--eval', imports)

      const { outputFiles } = await build({ entryPoints: [main], bundle: true, write: false })
      site.file('/main.js', 'text/javascript', outputFiles[0].text)
      await page.goto(await site.page({ head: '<script type="module" src="/main.js"></script>' }))
      await page.getByRole('heading').click({ position: { x: 20, y: 15 } })
      await expect(page).toHaveTitle('post-1/title')
    })
  }
}

const commonJs = entries.filter(({ hasCommonJs }) => hasCommonJs).map(({ name }) => name)

for (const source of ['the four tarballs', 'the root tarball']) {
  test(`a CommonJS server type-checks and runs under Jest, from ${source}`, () => {
    const { prefix, specs } = sources[source]
    const project = join(scratch, `commonjs ${source}`.replaceAll(' ', '-'))
    cpSync(join(root, 'test/install/commonjs'), project, { recursive: true })
    const server = join(project, 'server.ts')
    const loads = commonJs.map((name, index) => `export * as entry${index} from '@inkpath/${name}'`)
    const code = [readFileSync(server, 'utf8'), ...loads].join('\n')
    writeFileSync(server, code.replaceAll('@inkpath/', prefix))

    run(project, 'npm', 'install', '--ignore-scripts', ...specs())
    run(project, 'npx', 'tsc', '--module', 'node16', '--moduleResolution', 'node16', '--noEmit')
    run(project, 'npx', 'tsc')
    run(project, 'npx', 'jest')
  })
}

test('publint and attw find nothing', () => {
  for (const tarball of [...tarballs.four, tarballs.root]) {
    run(scratch, 'publint', 'run', tarball, '--strict')
    run(scratch, 'attw', tarball, '--profile=esm-only', '--no-definitely-typed')
  }
  // With no profile, attw also resolves as `node10` and as `node16` from CommonJS.
  run(scratch, 'attw', tarballs.root, '--no-definitely-typed', '--entrypoints', ...commonJs)
})
