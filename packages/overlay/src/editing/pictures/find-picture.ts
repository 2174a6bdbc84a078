// A picture is an <img> that stands for a value: the object around the alternative text that its
// `alt` shows, or whatever an edit attribute on it names. Only the studio knows what is in that
// value, so it supplies the replacement, and the page writes it like any other edit.

import { formatPath, type FieldNode } from '@inkpath/stega-encoder'
import { pathOf } from '@inkpath/stega-encoder/internal'
import type { Field } from '../../page/field.js'
import type { EditingContext } from '../editing-context.js'

/** `alt`, `altText`, `alt_text` or `alternativeText`. */
export const isAltName = (name: unknown): name is string =>
  typeof name === 'string' && /^alt(ernative)?_?(text)?$/i.test(name)

export interface Picture {
  field: Field
  image: HTMLImageElement
  node: FieldNode
  /** The member that holds the alternative text, if the page names it. */
  altName?: string
}

/** The picture that a field shows, if the studio can replace pictures. */
export function findPicture({ connection }: EditingContext, field: Field): Picture | undefined {
  const { node, element, parts } = field
  if (!node || !(connection.can('pictures') || connection.can('uploads'))) return undefined
  const image = element.matches('picture') ? element.querySelector('img') : element
  if (image?.localName !== 'img') return undefined
  const found = { field, image: image as HTMLImageElement }
  const path = pathOf(node)
  const altName = path.at(-1)
  if (isAltName(altName) && path.length > 1) {
    return { ...found, altName, node: { ...node, path: formatPath(path.slice(0, -1)) } }
  }
  // Other text in `alt`, such as a story's title, says nothing of where the picture is stored.
  return parts.length ? undefined : { ...found, node }
}
