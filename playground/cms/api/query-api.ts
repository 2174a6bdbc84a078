import { encodeSourceMap } from '@inkpath/stega-encoder'
import { Hono } from 'hono'
import { isObject, type JsonObject } from '../content/document-record.js'
import { Refusal } from '../storage/refusal.js'
import type { Repository } from '../storage/repository.js'
import type { Access } from './access.js'
import { runQuery } from './run-query.js'

// A choice is a machine's value that looks like a word, so the default filter would mark it.
const encoding = { origin: 'playground', skip: ['**.season'] }

function parseParams(json: string): JsonObject {
  try {
    const params: unknown = JSON.parse(json)
    if (isObject(params)) return params
  } catch {
    // Refused below, like any other value that is not an object.
  }
  throw new Refusal('params must be a JSON object, such as {"slug":"home"}.')
}

/** What sites read. Published content is open to all; drafts need the read token or a session. */
export function queryApi(repository: Repository, access: Access): Hono {
  return new Hono().get('/query', async (context) => {
    const { query = '', params = '{}', perspective = 'published' } = context.req.query()
    if (perspective !== 'published' && perspective !== 'drafts') {
      throw new Refusal(`The perspective "${perspective}" is unknown. Use published or drafts.`)
    }
    const forSite = await access.hasReadToken(context)
    if (perspective === 'drafts' && !forSite && !(await access.isEditor(context))) {
      return context.json({ error: 'Drafts need the read token, as Authorization: Bearer.' }, 401)
    }

    const documents = repository.values(perspective)
    const { result, sourceMap } = runQuery(documents, query, parseParams(params))
    // The studio gets plain strings: it passes them to live queries, which mark them in the page.
    const marked = perspective === 'drafts' && forSite
    return context.json({
      result: marked ? encodeSourceMap(result, sourceMap, encoding) : result,
      sourceMap,
    })
  })
}
