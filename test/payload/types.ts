// Our entries name none of Payload's types, so this checks that they fit the real ones.
import { inkpath } from '@inkpath/react/payload'
import { encodePayload } from '@inkpath/stega-encoder/payload'
import type { Payload, Plugin } from 'payload'

export const plugin: Plugin = inkpath({ sources: false })

export async function countPages(payload: Payload): Promise<number> {
  const found = await payload.find({ collection: 'pages' })
  return encodePayload(found, { config: payload.config, collection: 'pages' }).totalDocs
}
