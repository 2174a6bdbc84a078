import type { Json } from '@inkpath/stega-encoder'
import { isObject, type JsonObject } from '../../cms/content/document-record.js'
import type { Field, FieldOf, ObjectType } from '../../cms/content/field.js'
import { callout } from '../../cms/content/rich-text.js'

/** One line of the review. A side is missing where an item was added or removed. */
export interface Difference {
  label: string
  before?: string
  after?: string
  /** The picture on each side. */
  images?: { before: string; after: string }
  /** Each line names an item of a list. */
  isOrder?: boolean
  note?: string
}

/** Gives a document's title. */
type TitleOf = (id: string) => string

export const isSame = (a: Json | undefined, b: Json | undefined) =>
  JSON.stringify(a) === JSON.stringify(b)

const objectsIn = (value: Json | undefined) => (Array.isArray(value) ? value.filter(isObject) : [])

function textOf(field: Field, value: Json | undefined, titleOf: TitleOf): string {
  if (field.kind === 'boolean') return value ? 'Yes' : 'No'
  if (field.kind === 'choice') return field.choices[String(value)] ?? ''
  if (field.kind === 'reference') return isObject(value) ? titleOf(String(value._ref)) : ''
  if (field.kind === 'image') return isObject(value) ? String(value.alt) : ''
  if (field.kind !== 'richText') return String(value ?? '')
  const spansOf = ({ children }: JsonObject) => objectsIn(children).map(({ text }) => text)
  return objectsIn(value)
    .flatMap((block) =>
      block._type === callout.name
        ? callout.fields.map(({ name }) => block[name])
        : spansOf(block).join(''),
    )
    .join('\n')
}

/** Leaves out the paragraphs that both texts begin or end with. */
function changedParagraphs(before: string, after: string) {
  const [a, b] = [before.split('\n'), after.split('\n')]
  while (a.length && a[0] === b[0]) for (const side of [a, b]) side.shift()
  while (a.length && a.at(-1) === b.at(-1)) for (const side of [a, b]) side.pop()
  return { before: a.join('\n'), after: b.join('\n') }
}

function inList(field: FieldOf<'list'>, lists: JsonObject[][], titleOf: TitleOf): Difference[] {
  const [before = [], after = []] = lists
  const typeOf = (item: JsonObject) => field.of.find(({ name }) => name === item._type)!
  const find = (list: JsonObject[], { _key }: JsonObject) => list.find((item) => item._key === _key)
  function nameOf(item: JsonObject) {
    const [first] = typeOf(item).fields
    return textOf(first, item[first.name], titleOf) || typeOf(item).title
  }
  const labelOf = (item: JsonObject) => `${field.title} › ${typeOf(item).title}`

  const removed = before.filter((item) => !find(after, item))
  const orders = [
    before.map((item) => find(after, item)).filter((item) => item !== undefined),
    after.filter((item) => find(before, item)),
  ]
  const [was, is] = orders.map((items) => items.map(nameOf).join('\n'))
  const moved = orders[0]!.some((item, index) => item !== orders[1]![index])
  return [
    ...(moved ? [{ label: `${field.title} › Order`, before: was, after: is, isOrder: true }] : []),
    ...removed.map((item) => ({ label: labelOf(item), before: nameOf(item) })),
    ...after.flatMap((item): Difference[] => {
      const earlier = find(before, item)
      if (!earlier) return [{ label: labelOf(item), after: nameOf(item) }]
      return listDifferences(typeOf(item), earlier, item, titleOf).map((difference) => ({
        ...difference,
        label: `${labelOf(item)} › ${difference.label}`,
      }))
    }),
  ]
}

/** What differs between two versions of an object, in the order of its form. */
export function listDifferences(
  type: ObjectType,
  published: JsonObject,
  draft: JsonObject,
  titleOf: TitleOf,
): Difference[] {
  return type.fields.flatMap((field): Difference | Difference[] => {
    const [was, is] = [published[field.name], draft[field.name]]
    if (isSame(was, is)) return []
    if (field.kind === 'list') return inList(field, [objectsIn(was), objectsIn(is)], titleOf)
    const label = field.title
    const [before, after] = [textOf(field, was, titleOf), textOf(field, is, titleOf)]
    if (field.kind === 'image' && isObject(was) && isObject(is)) {
      return { label, before, after, images: { before: `${was.src}`, after: `${is.src}` } }
    }
    if (field.kind !== 'richText') return { label, before, after }
    if (before === after)
      return { label, note: 'The text is the same, and its formatting differs.' }
    return { label, ...changedParagraphs(before, after) }
  })
}
