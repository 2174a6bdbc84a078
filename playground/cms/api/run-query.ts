import type { Json, SourceMap } from '@inkpath/stega-encoder'
import { isObject, type JsonObject } from '../content/document-record.js'
import { documentType, documentTypes } from '../content/document-types.js'
import { Refusal } from '../storage/refusal.js'

type Mapping = SourceMap['mappings'][string]

/**
 * The query language: `query` is a document type, and `params` are values that fields must equal.
 * Each reference in the result also holds its target, as `document`. No type refers back to itself.
 */
export function runQuery(
  documents: JsonObject[],
  query: string,
  params: JsonObject,
): { result: Json; sourceMap: SourceMap } {
  if (!documentType(query)) {
    const names = documentTypes.map(({ name }) => name).join(', ')
    throw new Refusal(`The query "${query}" is not a document type. Use one of ${names}.`)
  }
  const sources: JsonObject[] = []
  const mappings: Record<string, Mapping> = {}

  // One mapping covers a whole document: the paths beneath it are the same on both sides.
  function include(source: JsonObject, resultPath: string): Json {
    if (!sources.includes(source)) sources.push(source)
    mappings[resultPath] = {
      type: 'value',
      source: { type: 'documentValue', document: sources.indexOf(source), path: 0 },
    }
    return expand(source, resultPath)
  }

  function expand(value: Json, path: string): Json {
    if (Array.isArray(value)) return value.map((item, index) => expand(item, `${path}[${index}]`))
    if (!isObject(value)) return value
    const target = '_ref' in value && documents.find(({ _id }) => _id === value._ref)
    if (target) return { ...value, document: include(target, `${path}['document']`) }
    return Object.fromEntries(
      Object.entries(value).map(([name, child]) => [name, expand(child, `${path}['${name}']`)]),
    )
  }

  const filters = Object.entries({ ...params, _type: query })
  const result = documents
    .filter((document) => filters.every(([name, value]) => document[name] === value))
    .map((document, index) => include(document, `$[${index}]`))
  const refs = sources.map(({ _id, _type }) => ({ _id: String(_id), _type: String(_type) }))
  return { result, sourceMap: { documents: refs, paths: ['$'], mappings } }
}
