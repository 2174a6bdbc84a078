import { fileURLToPath } from 'node:url'
import * as sanity from '@sanity/mutate'
import { applyPatches as sanityApply } from '@sanity/mutate/_unstable_apply'
import fc from 'fast-check'
import ts from 'typescript'
import { expect, test } from 'vitest'
import * as ours from './index.js'
import { readMutations } from './read-patches.js'

const name = fc.constantFrom('a', 'b', 'list')
const key = fc.record({ _key: fc.constantFrom('k1', 'k2', 'k3') }, { noNullPrototype: true })
const item = fc.oneof(fc.integer({ min: -3, max: 3 }), key)
const leaf = fc.oneof(fc.nat(9), fc.constantFrom('x', 'y', true, null))
const items = fc.array(fc.oneof(leaf, key), { maxLength: 3 })
const object = fc.dictionary(name, fc.oneof(leaf, items), { noNullPrototype: true })
const value = fc.oneof(leaf, items, object)
const document = fc.record({ a: value, b: fc.nat(9), list: items }, { noNullPrototype: true })
const index = fc.integer({ min: -3, max: 4 })
const position = fc.constantFrom('before', 'after')

const path = fc.oneof(
  fc.tuple(name),
  fc.tuple(fc.constant('list'), item),
  fc.tuple(name, fc.oneof(name, item)),
  fc.tuple(name, item, name),
)

const builders = {
  set: [value],
  setIfMissing: [value],
  unset: [],
  inc: [fc.option(fc.nat(5), { nil: undefined })],
  dec: [fc.option(fc.nat(5), { nil: undefined })],
  assign: [object],
  insert: [items, position, item],
  append: [fc.oneof(items, key)],
  prepend: [fc.oneof(items, key)],
  insertBefore: [items, item],
  insertAfter: [items, item],
  replace: [items, item],
  remove: [item],
  truncate: [index, fc.option(index, { nil: undefined })],
}

function outcome(apply) {
  try {
    return { value: apply() }
  } catch (error) {
    return { error }
  }
}

test.each(Object.keys(builders))('%s builds and applies as in @sanity/mutate', (builder) => {
  let changes = 0
  fc.assert(
    fc.property(document, path, fc.tuple(...builders[builder]), (before, where, values) => {
      const patch = sanity.at(where, sanity[builder](...values))
      expect(ours.at(where, ours[builder](...values))).toEqual(patch)

      const theirs = outcome(() => sanityApply([patch], before))
      const mine = outcome(() => ours.applyPatches(before, [patch]))
      if (mine.error) {
        expect(mine.error.code).toBe('refused')
        // We differ here: what it ignores for want of a target, we refuse.
        if (!theirs.error) {
          expect(theirs.value).toBe(before)
          expect(ours.valueAt(before, where)).toBeUndefined()
        }
      } else if (theirs.error) {
        // And here: there is nothing to unset beneath a value of the wrong kind.
        expect([builder, mine.value]).toEqual(['unset', before])
      } else {
        expect(mine.value).toEqual(theirs.value)
        if (theirs.value !== before) changes++
      }
    }),
    { seed: 1, numRuns: 1000 },
  )
  expect(changes).toBeGreaterThan(10)
})

test('reads text paths alike', () => {
  for (const text of ['title', 'a.b[0]', 'tags[-1]', 'rows[_key=="a1"].children[2].text']) {
    expect(ours.at(text, ours.unset())).toEqual(sanity.at(text, sanity.unset()))
  }
})

test.each([
  ['upsert', sanity.upsert([{ _key: 'a' }], 'after', 0)],
  ['insertIfMissing', sanity.insertIfMissing([{ _key: 'a' }], 'after', 0)],
  ['unassign', sanity.unassign(['a'])],
  ['diffMatchPatch', sanity.diffMatchPatch('')],
])('refuses %s by name', (type, op) => {
  expect(() => ours.applyPatches({}, [sanity.at('a', op)])).toThrow(`"${type}" is not supported`)
})

test('takes its patch mutations, and refuses the others by name', () => {
  const patch = sanity.at('title', sanity.set('New'))
  expect(readMutations([sanity.patch('home', patch)])).toEqual([
    { type: 'patch', id: 'home', patches: [patch] },
  ])
  expect(() => readMutations([sanity.del('home')])).toThrow('"delete" is not supported')
  expect(() => readMutations([sanity.create({ _type: 'page' })])).toThrow('"create" is not')
  expect(() => readMutations([sanity.patch('home', patch, { ifRevision: 'r1' })])).toThrow(
    '"ifRevision" is not',
  )
})

test('takes its types', () => {
  const file = fileURLToPath(new URL('sample.ts', import.meta.url))
  const sample = `
    import { append, at, patch, set, type NodePatchList } from '@sanity/mutate'
    import type { DocumentStore } from '../store/document-store.js'
    declare const store: DocumentStore
    declare const list: NodePatchList
    store.getDocument('home').patch([at('rows[_key=="a"].text', set('x')), at('a', append([1]))])
    store.getDocument('home').patch(async () => list)
    store.mutate([patch('home', at(['tags', 0], set({ a: 1 }))), patch('home', list)])
    // @ts-expect-error an operation is no patch
    store.getDocument('home').patch([set('x')])`
  const options = {
    strict: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
    customConditions: ['inkpath-source'],
  }
  const host = ts.createCompilerHost(options)
  const { readFile } = host
  host.readFile = (name) => (name === file ? sample : readFile(name))
  const program = ts.createProgram([file], options, host)
  const errors = program.getSemanticDiagnostics(program.getSourceFile(file))
  expect(errors.map(({ messageText }) => messageText)).toEqual([])
})
