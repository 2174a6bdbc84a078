import { messageOf } from '@inkpath/stega-encoder/internal'
import type { LiveQueryRequest, Perspective, StudioMessages } from '../protocol/messages.js'
import type { StudioOptions } from './studio-connection.js'

/** Runs the preview's live queries, and runs them again on request. */
export function serveQueries(
  runQuery: NonNullable<StudioOptions['runQuery']>,
  perspective: () => Perspective,
  push: (result: StudioMessages['queryResult']) => void,
) {
  const queries = new Map<string, LiveQueryRequest>()

  async function listen(request: LiveQueryRequest) {
    const { id, query, params } = request
    const run = { ...request }
    queries.set(id, run)
    // An older run that ends after a newer one began is dropped.
    const answer = (outcome: Omit<StudioMessages['queryResult'], 'id'>) =>
      queries.get(id) === run && push({ id, ...outcome })
    try {
      const { result, sourceMap } = await runQuery({
        query,
        params: params ?? {},
        perspective: perspective(),
      })
      answer({ result, sourceMap })
    } catch (error) {
      answer({ error: messageOf(error) })
    }
  }

  return {
    listen,
    unlisten: ({ id }: { id: string }) => queries.delete(id),
    runAll: () => [...queries.values()].forEach(listen),
    reset: () => queries.clear(),
  }
}
