import { evaluate, parse } from 'groq-js'

/** groq-js takes no parameter as the bound of a slice, and has no text search. */
const simplify = (query, params) =>
  query
    .replace(/\$(\w+)/g, (whole, name) => (typeof params[name] === 'number' ? params[name] : whole))
    .replace(/\[@, _id\] match text::query\(\$\w+\)/g, 'true')

export async function runQuery(dataset, query, params) {
  const tree = parse(simplify(query, params), { params })
  return (await evaluate(tree, { dataset, params })).get()
}

/** groq-js makes no source map. This one is right for a result that is a whole document. */
export function sourceMapOf(result) {
  if (!result?._id) return { documents: [], paths: [], mappings: {} }
  return {
    documents: [{ _id: result._originalId ?? result._id, _type: result._type }],
    paths: ['$'],
    mappings: { $: { type: 'value', source: { type: 'documentValue', document: 0, path: 0 } } },
  }
}
