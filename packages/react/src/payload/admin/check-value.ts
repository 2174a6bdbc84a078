import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { Field } from '../model.js'

/** Every node of a Lexical value, or `undefined` if it is not shaped like one. */
export function nodesIn(value: unknown): Record<string, unknown>[] | undefined {
  const nodes = [isRecord(value) && value.root]
  for (const node of nodes) {
    if (!isRecord(node) || typeof node.type !== 'string') return undefined
    if (node.type === 'text' && typeof node.text !== 'string') return undefined
    if (Array.isArray(node.children)) nodes.push(...node.children)
    else if (node === nodes[0] || node.children !== undefined) return undefined
  }
  return nodes as Record<string, unknown>[]
}

function faultInRichText(field: Field, value: Json): string | undefined {
  const nodes = field.nodes && nodesIn(value)
  if (!nodes) return field.nodes ? 'takes Lexical rich text' : 'can only be edited in the form'
  const foreign = nodes.find(({ type }) => !field.nodes!.includes(`${type}`))
  return foreign && `cannot hold a node of the type "${foreign.type}"`
}

function faultInOne(field: Field, value: Json): string | undefined {
  const { type, options, relationTo, min = -Infinity, max = Infinity, maxLength = Infinity } = field
  if (options) {
    const titles = options.map(({ title }) => title).join(', ')
    return options.some((option) => option.value === value) ? undefined : `takes one of: ${titles}`
  }
  if (relationTo) {
    const reference = isRecord(value) ? `${value._ref}` : ''
    const slugs = [relationTo].flat()
    const isAllowed = slugs.some((slug) => reference.startsWith(`${slug}/`))
    return isAllowed ? undefined : `takes a reference such as { _ref: "${slugs[0]}/1" }`
  }
  switch (type) {
    case 'richText':
      return faultInRichText(field, value)
    case 'checkbox':
      return typeof value === 'boolean' ? undefined : 'takes true or false'
    case 'number':
      if (typeof value !== 'number') return 'takes a number'
      if (value < min) return `is at least ${min}`
      return value > max ? `is at most ${max}` : undefined
    case 'date':
      return typeof value === 'string' &&
        /^\d{4}-\d\d-\d\d/.test(value) &&
        !isNaN(Date.parse(value))
        ? undefined
        : 'takes a date such as 2030-01-31'
    case 'point':
      return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite)
        ? undefined
        : 'takes two numbers'
    case 'json':
      return undefined
    default:
      if (typeof value !== 'string') return 'takes text'
      return value.length > maxLength ? `takes at most ${maxLength} characters` : undefined
  }
}

/**
 * Why a field cannot hold this value, as the end of a sentence. What an unfinished value may lack,
 * such as `required` and `minLength`, is left to Payload's validation, as it is in the form.
 */
export function faultIn(field: Field, value: Json): string | undefined {
  if (value === null) return undefined
  if (!field.hasMany) return faultInOne(field, value)
  if (!Array.isArray(value)) return 'takes a list'
  if (value.length > (field.maxRows ?? Infinity)) return `takes at most ${field.maxRows} items`
  return value.map((item) => faultInOne(field, item)).find(Boolean)
}
