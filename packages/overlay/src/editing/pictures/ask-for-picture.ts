import type { FieldNode } from '@inkpath/stega-encoder'
import type { PictureChoice, PreviewConnection } from '@inkpath/studio-bridge'
import { newKey } from '../random-keys.js'

/** What the studio's picker gives, or its upload of `file`. Nothing, once `signal` has aborted. */
export async function askForPicture(
  connection: PreviewConnection,
  request: { node: FieldNode; file?: File },
  signal: AbortSignal,
): Promise<PictureChoice | undefined> {
  const id = newKey()
  // A studio that cannot be told has already given up, with its connection.
  const cancel = () => void connection.request('picture', { id, cancel: true }).catch(() => {})
  // The focus leaves for the picker, and a reload would leave nobody to take its answer.
  const release = connection.holdRefresh()
  signal.addEventListener('abort', cancel)
  try {
    let reply = await connection.request('picture', { id, ...request })
    while (reply.pending && !signal.aborted) reply = await connection.request('picture', { id })
    return signal.aborted || reply.choice?.value === undefined ? undefined : reply.choice
  } finally {
    signal.removeEventListener('abort', cancel)
    release()
  }
}
