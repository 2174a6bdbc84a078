import { isDeepStrictEqual } from 'node:util'
import type { Json } from '@inkpath/stega-encoder'
import { isObject, type JsonObject } from '../content/document-record.js'
import { documentType } from '../content/document-types.js'
import type { Field, ObjectType } from '../content/field.js'
import { imageLibrary, isUpload } from '../content/image-library.js'
import { blockStyles, callout, decorators, listItems } from '../content/rich-text.js'
import { Refusal } from './refusal.js'

type TypeOf = (id: string) => string | undefined

/** Throws a `Refusal` unless `value` may replace `previous` as a draft. */
export function validateDraft(value: JsonObject, previous: JsonObject, typeOf: TypeOf): void {
  const type = documentType(previous._type)
  if (!type || value._id !== previous._id || value._type !== previous._type) {
    throw new Refusal('A document’s id and type cannot change.')
  }
  for (const { name, title, readOnly } of type.fields) {
    if (readOnly && !isDeepStrictEqual(value[name], previous[name])) {
      throw new Refusal(`${title} is read-only.`)
    }
  }
  validateObject(type, value, typeOf)
}

/** Throws a `Refusal` unless the draft is complete. */
export function validateForPublishing(value: JsonObject): void {
  const blank = documentType(value._type)?.fields.find(
    ({ name, required }) => required && String(value[name]).trim() === '',
  )
  if (blank) throw new Refusal(`${blank.title} is required. Fill it in, then publish again.`)
}

function validateObject(type: ObjectType, value: JsonObject, typeOf: TypeOf): void {
  const known = ['_id', '_type', '_key', ...type.fields.map(({ name }) => name)]
  const unknown = Object.keys(value).find((name) => !known.includes(name))
  if (unknown !== undefined) throw new Refusal(`${type.title} has no field "${unknown}".`)

  for (const field of type.fields) {
    const rule = brokenRule(field, value[field.name], typeOf)
    if (rule) throw new Refusal(`${field.title} must be ${rule}.`)
  }
}

function brokenRule(field: Field, value: Json | undefined, typeOf: TypeOf): string | undefined {
  const unless = (holds: boolean, rule: string) => (holds ? undefined : rule)
  switch (field.kind) {
    case 'string':
      return unless(
        typeof value === 'string' && value.length <= field.maxLength,
        `text of at most ${field.maxLength} characters`,
      )
    case 'colour':
      return unless(
        typeof value === 'string' && /^#[\da-f]{6}$/i.test(value),
        'a colour such as #14505c',
      )
    case 'number':
      return unless(
        typeof value === 'number' && value >= field.min && value <= field.max,
        `a number from ${field.min} to ${field.max}`,
      )
    case 'boolean':
      return unless(typeof value === 'boolean', 'true or false')
    case 'choice':
      return unless(
        isKeyOf(field.choices, value),
        `one of ${Object.keys(field.choices).join(', ')}`,
      )
    case 'image':
      return unless(
        isObject(value) &&
          (isKeyOf(imageLibrary, value.src) || isUpload(value.src)) &&
          typeof value.alt === 'string',
        'a picture from the library, with alternative text',
      )
    case 'reference':
      return unless(
        isObject(value) && typeof value._ref === 'string' && typeOf(value._ref) === field.to,
        `a reference to an existing ${field.to}`,
      )
    case 'richText':
      if (!isKeyedList(value)) return 'blocks of text spans'
      for (const block of value)
        if (block._type === callout.name) validateObject(callout, block, typeOf)
      return unless(
        value.every((block) => block._type === callout.name || isBlock(block)),
        'blocks of text spans',
      )
    case 'list':
      if (!isKeyedList(value)) return 'a list of items, each with its own _key'
      for (const item of value) {
        const type = field.of.find(({ name }) => name === item._type)
        if (!type) return `a list of ${field.of.map(({ name }) => name).join(', ')}`
        validateObject(type, item, typeOf)
      }
      return undefined
  }
}

function isKeyOf(table: object, key: Json | undefined): boolean {
  return typeof key === 'string' && Object.hasOwn(table, key)
}

function isKeyedList(value: Json | undefined): value is JsonObject[] {
  if (!Array.isArray(value)) return false
  const keys = value.map((item) => isObject(item) && item._key)
  return keys.every((key) => typeof key === 'string') && new Set(keys).size === keys.length
}

const isOneOf = (list: readonly unknown[], value: Json | undefined) => list.includes(value)

function isBlock({
  _type,
  style,
  listItem,
  level = 1,
  markDefs = [],
  children,
}: JsonObject): boolean {
  if (!isKeyedList(markDefs) || !markDefs.every(isLink)) return false
  const marks = [...decorators, ...markDefs.map(({ _key }) => _key)]
  return (
    _type === 'block' &&
    isOneOf(blockStyles, style) &&
    isOneOf([undefined, ...listItems], listItem) &&
    Number.isInteger(level) &&
    Number(level) > 0 &&
    isKeyedList(children) &&
    children.every((child) => isSpan(child, marks))
  )
}

function isLink({ _type, href }: JsonObject): boolean {
  const base = 'https://site/'
  const isAddress = typeof href === 'string' && URL.canParse(href, base)
  return (
    _type === 'link' && isAddress && /^(https?|mailto|tel):$/.test(new URL(href, base).protocol)
  )
}

function isSpan({ _type, text, marks }: JsonObject, allowed: unknown[]): boolean {
  return (
    _type === 'span' &&
    typeof text === 'string' &&
    Array.isArray(marks) &&
    marks.every((mark) => isOneOf(allowed, mark))
  )
}
