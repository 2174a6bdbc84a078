import { existsSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { formatPath, nodeOf, stegaDecode } from './index.js'

export const origin = 'cms.example'

export const check = (property, numRuns = 300) => fc.assert(property, { seed: 3, numRuns })

const INVISIBLE = [...'\u200b\u200c\u200d\ufeff\u2060\u2061\u2062\u2063\u{1d173}']

/** Any Unicode, with far more than its share of invisible characters, and half surrogates. */
export const anyText = fc.string({
  size: 'medium',
  maxLength: 30,
  unit: fc.oneof(
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    fc.constantFrom(...'ab 1.*\n<>[]`"\\é日', '👩‍👩‍👧', '🥳', '\u{1d11e}', '\ud834', '\udd76'),
    fc.constantFrom(...INVISIBLE),
  ),
})

export const anyJson = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(anyText, anyText, fc.jsonValue({ maxDepth: 1 })),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(
      fc.oneof(anyText, fc.constantFrom('title', '_key', '_type', 'text', '__proto__')),
      tie('value'),
      { maxKeys: 4 },
    ),
  ),
})).value

/** Each marked string's info, by its path in the value. */
export function infosIn(value, path = []) {
  if (typeof value === 'string') {
    const info = stegaDecode(value)
    return info ? { [formatPath(path)]: info } : {}
  }
  const members = Array.isArray(value) ? [...value.entries()] : Object.entries(value ?? {})
  return Object.assign({}, ...members.map(([key, member]) => infosIn(member, [...path, key])))
}

/** Each marked string's field, as `id:path`, by its path in the value. */
export function fieldsIn(value) {
  return Object.fromEntries(
    Object.entries(infosIn(value)).map(([at, info]) => [
      at,
      `${nodeOf(info).id}:${nodeOf(info).path}`,
    ]),
  )
}

export function deepFreeze(value) {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

/** A logger that keeps its lines and the rows of its tables. */
export function recordingLogger() {
  const lines = []
  const rows = []
  return {
    lines,
    rows,
    log: (line) => lines.push(line),
    table: (table) => rows.push(...table),
    reasonFor: (path) => rows.find((row) => row.path === path)?.reason,
  }
}

export const from = (document, path) => ({ type: 'documentValue', document, path })
export const valueFrom = (document, path) => ({ type: 'value', source: from(document, path) })

/** Reads one of the vendors' samples, which lie beside the repository, or skips the test. */
export function fixture(context, name) {
  const file = new URL(`../../../../shared/fixtures/${name}`, import.meta.url)
  if (!existsSync(file)) context.skip(`../shared/fixtures/${name} is absent`)
  return JSON.parse(readFileSync(file, 'utf8'))
}
