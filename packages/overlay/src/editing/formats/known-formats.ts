import type { Json, PathSegment } from '@inkpath/stega-encoder'
import { attempt } from '@inkpath/stega-encoder/internal'
import { valueAt } from '@inkpath/studio-bridge'
import type { RichTextFormat } from './format.js'
import { findLexical, findPortableText, findProseMirror } from './recognise.js'

// What editing knows of rich text before a format has loaded. Outside this folder, nothing in the
// overlay names a format.

const builtIn = [
  {
    findBlocks: findPortableText,
    load: async () => (await import('./portable-text.js')).portableText,
  },
  { findBlocks: findLexical, load: async () => (await import('./lexical.js')).lexical },
  { findBlocks: findProseMirror, load: async () => (await import('./prosemirror.js')).proseMirror },
]

/** The function that loads a value's format, if it is rich text. */
function findFormat(value: Json | undefined, added: readonly RichTextFormat[] = []) {
  const own = added.find((format) => attempt(() => format.findBlocks(value), reportError))
  return own ? async () => own : builtIn.find(({ findBlocks }) => findBlocks(value))?.load
}

/** The innermost rich text that a path leads to or into. */
export function findRichText(
  document: Json | undefined,
  path: PathSegment[],
  added?: readonly RichTextFormat[],
) {
  for (let depth = path.length; depth > 0; depth--) {
    const start = path.slice(0, depth)
    const loadFormat = findFormat(valueAt(document, start), added)
    if (loadFormat) return { loadFormat, path: start }
  }
}

/**
 * The path of the rich text that this path leads to, or of which it names a run or a deleted part.
 * Added formats are left out, because nothing tells which of their parts are runs.
 */
export function richTextPath(document: Json | undefined, path: PathSegment[]) {
  const found = findRichText(document, path)?.path
  if (!found) return undefined
  const holder = valueAt(document, typeof path.at(-1) === 'string' ? path.slice(0, -1) : path)
  const isRun = !holder || pathToText(holder).length || valueAt(holder, ['type']) === 'text'
  return isRun || found.length === path.length ? found : undefined
}

/** The steps from a value to what can be typed of it. Only a span of Portable Text has any. */
export const pathToText = (value: Json | undefined) =>
  valueAt(value, ['_type']) === 'span' ? ['text'] : []

/** Whether this property's items are referred to by key, so that a copy must keep those keys. */
export const isReferredTo = (name: string) => name === 'markDefs'
