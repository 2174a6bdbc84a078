import {
  encodeSourceMap,
  formatPath,
  nodeOf,
  parsePath,
  stegaDecode,
  stegaDecodeAll,
  type EditInfo,
  type EncodeOptions,
  type FilterContext,
} from '@inkpath/stega-encoder'
import { fieldKey } from '@inkpath/stega-encoder/internal'
import { valueAt } from '../../documents/patches/value-at.js'
import type { Markup } from '../../protocol/adapter.js'
import type { QueryData } from './live-query.js'

const fieldKeyAt = ({ document, sourcePath }: FilterContext) =>
  fieldKey({ ...document, path: formatPath(sourcePath) })

/** The same for one field in every item of a list, and in every document of a type. */
const kindAt = ({ document, sourcePath }: FilterContext) =>
  JSON.stringify([document.type, sourcePath.map((step) => (typeof step === 'string' ? step : 0))])

function keyNamesIn(infos: EditInfo[]): string[] {
  const segments = infos.flatMap((info) => parsePath(nodeOf(info)?.path ?? ''))
  const names = segments.flatMap((step) => (typeof step === 'object' ? Object.keys(step) : []))
  return [...new Set([...names, '_key'])]
}

/**
 * Options that mark later results as the server marked this one: a field keeps its own mark, and
 * where the server's filter differed from the default, it is followed for fields of that kind.
 */
export function learnMarks({ data, sourceMap }: QueryData, markup?: Markup): EncodeOptions {
  const infos = stegaDecodeAll(JSON.stringify(data) ?? '')
  const origin = infos.find((info) => info.origin && typeof info.origin === 'string')?.origin
  const basics = { origin: origin ?? 'the studio', keyName: keyNamesIn(infos) }
  const marks = new Map<string, EditInfo>()
  const verdicts = new Map<string, boolean | undefined>()
  const everMarked = new Set<string>()

  function observe(context: FilterContext) {
    const info = stegaDecode(valueAt(data, context.path) as string)
    const overruled = Boolean(info) !== context.filterDefault()
    // A vendor's source map may name the draft, where its marks and later maps name the document.
    const node = info && markup?.readInfo?.(info)?.node
    for (const key of [fieldKeyAt(context), ...(node ? [fieldKey(node)] : [])]) {
      verdicts.set(key, overruled ? Boolean(info) : undefined)
      if (info) marks.set(key, info)
      if (info) everMarked.add(key)
    }
    if (overruled) verdicts.set(kindAt(context), Boolean(info))
    return false
  }

  // A result with no marks at all was not filtered, and teaches nothing.
  if (infos.length) encodeSourceMap(data, sourceMap, { ...basics, encodeSourceMapAtPath: observe })

  return {
    ...basics,
    href: (node) => marks.get(fieldKey(node))?.href,
    data: (node) => (marks.get(fieldKey(node)) ?? { data: node }).data,
    encodeSourceMapAtPath(context) {
      const key = fieldKeyAt(context)
      // A field that is cleared in order to be typed anew must stay editable meanwhile.
      if (!context.value.trim()) return everMarked.has(key)
      const verdict = verdicts.get(verdicts.has(key) ? key : kindAt(context))
      // So must one whose text is, for now, a single word that could be a machine value.
      const asText = everMarked.has(key) ? { path: ['text'], sourcePath: ['text'] } : undefined
      const marked = verdict ?? context.filterDefault(asText)
      if (marked) everMarked.add(key)
      return marked
    },
  }
}
