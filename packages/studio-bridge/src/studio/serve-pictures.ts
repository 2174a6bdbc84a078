import { messageOf } from '@inkpath/stega-encoder/internal'
import { BridgeError } from '../protocol/failures.js'
import type { PreviewRequests } from '../protocol/messages.js'
import type { StudioOptions } from './studio-connection.js'

type Request = PreviewRequests['picture']['payload']
type Reply = PreviewRequests['picture']['reply']

/** Well within the time that the preview waits for a reply, in milliseconds. */
const PATIENCE = 4000

/**
 * Runs the studio's picker or upload, one at a time. A person may take minutes to choose, so the
 * reply is `pending` until then, and the page asks again.
 */
export function servePictures({ pickPicture, uploadPicture }: StudioOptions) {
  let current: { id: string; life: AbortController; outcome: Promise<Reply> } | undefined

  function reset() {
    current?.life.abort()
    current = undefined
  }

  async function run({ node, file }: Request, signal: AbortSignal): Promise<Reply> {
    try {
      if (!node) throw new Error('The studio is no longer choosing a picture. Try again.')
      if (file && uploadPicture) return { choice: await uploadPicture({ node, file, signal }) }
      if (!file && pickPicture) return { choice: await pickPicture({ node, signal }) }
      throw new Error(file ? 'This studio takes no uploads.' : 'This studio has no picker.')
    } catch (error) {
      throw new BridgeError('refused', messageOf(error))
    }
  }

  async function answer(request: Request): Promise<Reply> {
    const { id } = request
    if (request.cancel) {
      if (current?.id === id) reset()
      return {}
    }
    if (current?.id !== id) {
      reset()
      const life = new AbortController()
      current = { id, life, outcome: run(request, life.signal) }
    }
    const later = new Promise<Reply>((resolve) => setTimeout(resolve, PATIENCE, { pending: true }))
    return Promise.race([current.outcome, later])
  }

  return { answer, reset }
}
