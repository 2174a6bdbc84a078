// Turns an edit from the page into actions for Payload's form. The form takes any action, and then
// saves a read-only field or silently drops a forbidden one. So each difference is checked here, and
// one fault refuses the whole edit.

import type { Json } from '@inkpath/stega-encoder'
import { isEqual, isRecord } from '@inkpath/stega-encoder/internal'
import { BridgeError, type DocumentValue } from '@inkpath/studio-bridge'
import { hasRows, rowFields, type Field, type Model } from '../model.js'
import { faultIn, nodesIn } from './check-value.js'
import { dataIn, documentValue, listIn, type Data } from './document-value.js'
import { mayWrite, permissionsBeneath, type Permissions } from './permissions.js'

/** By paths such as `layout.0.heading`. */
export type FormState = Record<string, Data | undefined>

export type FormAction =
  | { type: 'UPDATE'; path: string; value: unknown; initialValue?: unknown }
  | { type: 'REMOVE_ROW'; path: string; rowIndex: number }
  | { type: 'MOVE_ROW'; path: string; moveFromIndex: number; moveToIndex: number }
  | {
      type: 'ADD_ROW'
      path: string
      rowIndex: number
      blockType?: string
      subFieldState: FormState
    }

export interface FormNow {
  model: Model
  fields: Field[]
  permissions: Permissions
  data: Data
  state: FormState
  /** The rows that the form has had, by id. A copy or an undo gets its hidden values from here. */
  rows: Map<unknown, Data>
}

/** One object of the document: the whole, a group or a row. */
interface Level {
  fields: Field[]
  permissions: Permissions
  /** Of its fields' paths, in the form as the earlier actions leave it. */
  prefix: string
  /** The same in the form as it is now. A new row has none. */
  was: string | undefined
}

const ROW_NAMES = ['id', '_key', '_type']

export function refuse(message: string): never {
  throw new BridgeError('refused', message)
}

const newId = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(24)), (byte) => (byte % 16).toString(16)).join(
    '',
  )

const cell = (value: unknown) => ({
  value,
  initialValue: value,
  valid: true,
  passesCondition: true,
})

function storedValue(field: Field, value: Json): unknown {
  if (!field.relationTo || value === null) return value
  if (Array.isArray(value)) return value.map((item) => storedValue(field, item))
  const [relationTo, ...rest] = `${dataIn(value)._ref}`.split('/')
  const key = rest.join('/')
  const id = /^[1-9]\d{0,14}$/.test(key) ? Number(key) : key
  return Array.isArray(field.relationTo) ? { relationTo, value: id } : id
}

/** @throws BridgeError that says which field cannot take its value. */
export function formActions(form: FormNow, after: DocumentValue): FormAction[] {
  const { model } = form
  const taken = new Set<unknown>()

  function noteRows(fields: Field[], data: unknown) {
    for (const field of fields) {
      const value = dataIn(data)[field.name]
      if (field.type === 'group') noteRows(field.fields!, value)
      for (const row of hasRows(field) ? listIn(value).map(dataIn) : []) {
        form.rows.set(row.id, row)
        taken.add(row.id)
        noteRows(rowFields(model, field, row.blockType) ?? [], row)
      }
    }
  }

  function checkNames(level: Level, value: unknown, title: string, others: string[] = []) {
    if (!isRecord(value)) refuse(`“${title}” takes an object.`)
    const known = [...others, ...level.fields.map(({ name }) => name)]
    const unknown = Object.keys(value).find((name) => !known.includes(name))
    if (unknown) refuse(`“${title}” has no field “${unknown}” in Payload's form.`)
  }

  function checkWritable(level: Level, field: Field) {
    if (!mayWrite(level.permissions, field)) refuse(`“${field.title}” is read-only.`)
    if (level.was === undefined) return
    const state = form.state[level.was + field.name]
    // A named tab may have no state of its own. Any other field has, if the user may read it.
    if (state ? state.passesCondition === false : field.type !== 'group') {
      refuse(`“${field.title}” is not in the form at present.`)
    }
  }

  function checkValue(field: Field, before: Json | undefined, value: Json) {
    const fault = faultIn(field, value)
    if (fault) refuse(`“${field.title}” ${fault}.`)
    if (!field.nodes) return
    const blocksIn = (text: unknown) =>
      (nodesIn(text) ?? []).flatMap(({ type, fields }) =>
        type === 'block' || type === 'inlineBlock' ? [dataIn(fields)] : [],
      )
    const earlier = blocksIn(before)
    for (const block of blocksIn(value)) {
      const old = earlier.find(({ id }) => id === block.id)
      if (isEqual(old, block)) continue
      const fields = rowFields(model, field, block.blockType) ?? refuseBlock(field, block.blockType)
      // The block is saved as part of the text, so only the checks are needed, and no actions.
      const level = { fields, permissions: true, prefix: '', was: undefined }
      const value = documentValue(model, fields, block)
      if (old) changesIn(level, documentValue(model, fields, old), value)
      else stateOf(level, value)
    }
  }

  const refuseBlock = (field: Field, type: unknown) =>
    refuse(`“${field.title}” takes no block of the type "${type}".`)

  function enter(level: Level, field: Field, row?: { type: unknown; at: number; was?: number }) {
    const step = (index?: number) => `${field.name}.${row ? `${index}.` : ''}`
    const isNew = level.was === undefined || (row && row.was === undefined)
    return {
      fields: rowFields(model, field, row?.type) ?? refuseBlock(field, row?.type),
      permissions: permissionsBeneath(level.permissions, field, row?.type),
      prefix: level.prefix + step(row?.at),
      was: isNew ? undefined : level.was + step(row?.was),
    }
  }

  function rowsIn(field: Field, value: Json | undefined, had = 0): DocumentValue[] {
    const rows = value ?? []
    if (!Array.isArray(rows) || !rows.every(isRecord))
      refuse(`“${field.title}” takes a list of rows.`)
    if (rows.length > Math.max(had, field.maxRows ?? Infinity)) {
      refuse(`“${field.title}” takes at most ${field.maxRows} rows.`)
    }
    return rows as DocumentValue[]
  }

  /** A copy has one of its two keys anew, and the other still names its original. */
  function newRow(level: Level, field: Field, row: DocumentValue) {
    checkNames(level, row, field.title, ROW_NAMES)
    const keys = [row._key, row.id]
    const original = keys.map((key) => form.rows.get(key)).find((is) => is?.blockType === row._type)
    // Payload's own Duplicate renews only ids of this shape, and would repeat any other.
    const isUsable = (key: unknown) => form.rows.has(key) || /^[\da-f]{24}$/.test(`${key}`)
    const id = `${keys.find((key) => !taken.has(key) && isUsable(key)) ?? newId()}`
    taken.add(id)
    const state = { ...stateOf(level, row, original), [`${level.prefix}id`]: cell(id) }
    if (field.blocks) state[`${level.prefix}blockType`] = cell(row._type)
    return { meta: { id, ...(field.blocks && { blockType: `${row._type}` }) }, state }
  }

  /** The state of a new object. What the page may not write is its original's, or the default. */
  function stateOf(level: Level, value: DocumentValue, original: Data = {}): FormState {
    const state: FormState = {}
    for (const [name, hidden] of Object.entries(original)) {
      if (!level.fields.some((is) => is.name === name)) state[level.prefix + name] = cell(hidden)
    }
    const kept = documentValue(model, level.fields, original)
    for (const field of level.fields) {
      const path = level.prefix + field.name
      const writable = mayWrite(level.permissions, field)
      const given = writable
        ? value[field.name]
        : field.name in original
          ? kept[field.name]
          : undefined
      if (given === undefined) continue
      if (field.type === 'group') {
        const inner = enter(level, field)
        checkNames(inner, given, field.title)
        Object.assign(state, stateOf(inner, given as DocumentValue, dataIn(original[field.name])))
      } else if (hasRows(field)) {
        const rows = rowsIn(field, given).map((row, at) =>
          newRow(enter(level, field, { type: row._type, at }), field, row),
        )
        const list = { rows: rows.map(({ meta }) => meta), disableFormData: rows.length > 0 }
        Object.assign(
          state,
          { [path]: { ...cell(rows.length), ...list } },
          ...rows.map((is) => is.state),
        )
      } else {
        const isKept = isEqual(given, kept[field.name])
        if (!isKept) checkValue(field, kept[field.name], given)
        state[path] = cell(isKept ? original[field.name] : storedValue(field, given))
      }
    }
    return state
  }

  function changesInRows(level: Level, field: Field, before: DocumentValue[], value?: Json) {
    const path = level.prefix + field.name
    const rows = rowsIn(field, value, before.length)
    const isSame = (a: DocumentValue, b: DocumentValue) => ROW_NAMES.every((is) => a[is] === b[is])
    // For each row, the one that it was. Of two that are alike, the second is a copy.
    const olds = rows
      .map((row) => before.find((old) => isSame(old, row)))
      .map((old, index, all) => (all.indexOf(old) === index ? old : undefined))
    const actions: FormAction[] = []
    const order: unknown[] = before.filter((old) => olds.includes(old))
    for (const [rowIndex, old] of [...before.entries()].reverse()) {
      if (!olds.includes(old)) actions.push({ type: 'REMOVE_ROW', path, rowIndex })
    }
    rows.forEach((row, at) => {
      const old = olds[at]
      const inner = enter(level, field, { type: row._type, at, was: old && before.indexOf(old) })
      if (!old) {
        const allowed = form.state[level.was + field.name]?.blocksFilterOptions
        if (Array.isArray(allowed) && !allowed.includes(row._type)) refuseBlock(field, row._type)
        const { meta, state } = newRow({ ...inner, prefix: '' }, field, row)
        const { blockType } = meta
        actions.push({ type: 'ADD_ROW', path, rowIndex: at, blockType, subFieldState: state })
        return order.splice(at, 0, row)
      }
      const from = order.indexOf(old)
      if (from !== at) {
        if (field.sortable === false) refuse(`“${field.title}” cannot be reordered.`)
        actions.push({ type: 'MOVE_ROW', path, moveFromIndex: from, moveToIndex: at })
        order.splice(at, 0, ...order.splice(from, 1))
      }
      checkNames(inner, row, field.title, ROW_NAMES)
      actions.push(...changesIn(inner, old, row))
    })
    return actions
  }

  function changesIn(level: Level, before: DocumentValue, after: DocumentValue): FormAction[] {
    return level.fields.flatMap((field): FormAction[] => {
      const [old, value] = [before[field.name], after[field.name] ?? null]
      if (isEqual(old, value)) return []
      checkWritable(level, field)
      if (hasRows(field)) return changesInRows(level, field, old as DocumentValue[], value)
      if (field.type === 'group') {
        const inner = enter(level, field)
        checkNames(inner, value ?? {}, field.title)
        return changesIn(inner, old as DocumentValue, (value ?? {}) as DocumentValue)
      }
      checkValue(field, old, value)
      const stored = storedValue(field, value)
      // Lexical ignores a new `value`, but starts again from a new `initialValue`.
      const restart = field.nodes && { initialValue: stored }
      return [{ type: 'UPDATE', path: level.prefix + field.name, value: stored, ...restart }]
    })
  }

  const top = { fields: form.fields, permissions: form.permissions, prefix: '', was: '' }
  noteRows(form.fields, form.data)
  checkNames(top, after, 'This document')
  return changesIn(top, documentValue(model, form.fields, form.data), after)
}
