import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { stegaEncode } from '@inkpath/stega-encoder'
import { expect, test } from '@playwright/test'
import { fromSource } from '../../harness/entries.js'
import { bundle, runOnServer } from './bundle.js'

const require = createRequire(import.meta.url)
const folder = new URL('.', import.meta.resolve('@inkpath/react/package.json'))
const read = (path) => readFileSync(new URL(path, folder), 'utf8')
const isClient = (code) => /^['"]use client['"]/.test(code)

/** The library's modules that end up in a bundle of these imports, loaded on demand or not. */
async function modulesIn(names) {
  const { metafile } = await bundle(`export { ${names} } from '@inkpath/react'`, {
    format: 'esm',
    external: ['react', 'react-dom'],
    metafile: true,
  })
  return Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([path]) => path.replace(/.*packages\/|\/(src|dist)|\.\w+$/g, ''))
}

test('hooks, plugin definitions and Clean bring no overlay, store or editing code', async () => {
  const isEditing = (path) =>
    /^overlay\/(?!frameworks\/session\/(internal|sessions|documents)$)|^studio-bridge\/(?!documents\/patches\/builders)|^stega-encoder\/source-map/.test(
      path,
    )
  const forVisitors = await modulesIn(
    'useDocuments, useSharedState, useLiveQuery, useOptimistic, useIsInStudio, Clean, defineOverlayPlugin, at, set',
  )
  expect(forVisitors).toContain('react/hooks/use-live-query')
  expect(forVisitors.filter(isEditing)).toEqual([])
  expect((await modulesIn('VisualEditing')).filter(isEditing)).toContain('overlay/visual-editing')
})

test("'use client' survives the build", () => {
  test.skip(!existsSync(new URL('dist', folder)), 'There is no build. Run `npm run build`.')
  const clients = readdirSync(new URL('src', folder), { recursive: true }).filter(
    (path) => /(?<!\.test)\.tsx?$/.test(path) && isClient(read(`src/${path}`)),
  )
  expect(clients).toContain('visual-editing.tsx')
  const lost = clients.filter((path) => !isClient(read(`dist/${path.replace(/\.tsx?$/, '.js')}`)))
  expect(lost).toEqual([])
  expect(isClient(read('dist/index.js'))).toBe(false)
})

test('Clean and the builders run in a server component, where the rest is a reference', async () => {
  // What a framework does: React's server build, and client modules replaced by stand-ins.
  const clientReferences = {
    name: 'client references',
    setup: (build) =>
      build.onLoad({ filter: /packages.react./ }, ({ path }) => {
        const code = readFileSync(path, 'utf8')
        if (!isClient(code)) return undefined
        const names = [...code.matchAll(/export (?:function |const |\{ )([\w, ]+)/g)].flatMap(
          ([, list]) => list.match(/\w+/g),
        )
        return {
          contents: names.map((name) => `export const ${name} = 'client';`).join(''),
        }
      }),
  }
  const { React, Clean, at, set, ...rest } = await runOnServer(
    `export * as React from 'react'; export * from '@inkpath/react'`,
    { conditions: ['react-server'], plugins: [clientReferences] },
  )
  expect(React.useState).toBeUndefined()
  expect(Clean({ value: stegaEncode('Tides', { origin: 'cms.test' }) }).props).toEqual({
    'data-edit-info': '{"origin":"cms.test"}',
    children: 'Tides',
  })
  expect(at('title', set('Ebb'))).toEqual({ path: ['title'], op: { type: 'set', value: 'Ebb' } })
  const needsClient = Object.keys(rest).filter((name) => /^use|VisualEditing$/.test(name))
  expect(needsClient.map((name) => rest[name])).toEqual(Array(7).fill('client'))
})

test('plugins in the style of Sanity type-check', () => {
  test.slow()
  const project = fileURLToPath(new URL('tsconfig.json', import.meta.url))
  // The built declarations are what users get, and far quicker to check than the source.
  const flags = ['-p', project, ...(fromSource ? [] : ['--customConditions', 'null'])]
  const tsc = spawnSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags])
  expect([tsc.status, String(tsc.stdout)]).toEqual([0, ''])
})
