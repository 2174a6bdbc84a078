// Sources are the addresses of a response's values, kept beside it and not inside its strings. The
// edit infos of one document differ only in their path, so the table holds each as a shape: its
// JSON, cut wherever the path stands. A row holds only where its path differs from the last row's.

import type { EditInfo } from '../edit-info.js'
import { isRecord } from '../internal/errors.js'

/** JSON for the overlay, which finds these values in the page. Only `version` is for you to read. */
export interface Sources {
  version: 1
  shapes: string[][]
  rows: [shape: number, sharedPath: number, restOfPath: string, value: string | number, plain?: 1][]
}

/** A value, and the field that it came from. */
export interface SourcedValue {
  info: EditInfo
  value: string | number
  /** The filter does not take it for text that people read. */
  plain?: boolean
}

/** The path as the edit info's JSON spells it: in `data`, or as a parameter of a link or a query. */
function pathIn({ data, href }: EditInfo, json: string): string {
  if (isRecord(data) && typeof data.path === 'string') return JSON.stringify(data.path).slice(1, -1)
  const parameter = /[?&;](?:path|field|focusedField)=([^?&;#]+)/
  return parameter.exec(String(href))?.[1] ?? parameter.exec(json)?.[1]!.split('"')[0] ?? ''
}

export function writeTable(values: Iterable<SourcedValue>): Sources {
  const table: Sources = { version: 1, shapes: [], rows: [] }
  const shapes = new Map<string, number>()
  const written = new Set<string>()
  let last = ''
  for (const { info, value, plain } of values) {
    const json = JSON.stringify(info)
    // A response repeats a document wherever it is referred to.
    if (written.size === written.add(json + value).size) continue
    const path = pathIn(info, json)
    const pieces = path ? json.split(path) : [json]
    const name = pieces.join('\n')
    if (!shapes.has(name)) shapes.set(name, table.shapes.push(pieces) - 1)
    let shared = 0
    while (shared < path.length && path[shared] === last[shared]) shared++
    const row: Sources['rows'][number] = [shapes.get(name)!, shared, path.slice(shared), value]
    if (plain) row.push(1)
    table.rows.push(row)
    last = path
  }
  return table
}

/** @throws TypeError at the first row that `writeTable` cannot have written. */
export function* readTable({ shapes, rows }: Sources): Generator<SourcedValue> {
  if (!Array.isArray(shapes) || !Array.isArray(rows)) {
    throw new TypeError('`shapes` or `rows` is missing. Pass on what extractSources gave, whole')
  }
  let path = ''
  for (const [index, row] of rows.entries()) {
    let read: SourcedValue | undefined
    try {
      const [shape, shared, rest, value, plain] = row
      path = path.slice(0, shared) + rest
      const info: unknown = JSON.parse(shapes[shape]!.join(path))
      const isValue = typeof value === 'string' || typeof value === 'number'
      if (isValue && isRecord(info)) read = { info, value, plain: Boolean(plain) }
    } catch {
      // Reported below, with the row's number.
    }
    if (!read) throw new TypeError(`row ${index} is damaged. Pass on what extractSources gave`)
    yield read
  }
}
