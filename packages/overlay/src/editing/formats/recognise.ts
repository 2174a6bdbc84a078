import type { Json } from '@inkpath/stega-encoder'
import { isObject } from './format.js'

// Where each built-in format keeps its blocks. These stand apart from the formats, so that a value
// is recognised before any of them has loaded.

export const isPortableBlock = (value: Json | undefined) =>
  isObject(value) && value._type === 'block' && Array.isArray(value.children)

export const findPortableText = (value: Json | undefined) =>
  Array.isArray(value) && value.some(isPortableBlock) ? [] : undefined

export function findLexical(value: Json | undefined) {
  const root = isObject(value) ? value.root : undefined
  return isObject(root) && root.type === 'root' && Array.isArray(root.children)
    ? ['root', 'children']
    : undefined
}

export const findProseMirror = (value: Json | undefined) =>
  isObject(value) && value.type === 'doc' && Array.isArray(value.content) ? ['content'] : undefined
