import type { FieldNode } from '@inkpath/stega-encoder'
import { attempt } from '@inkpath/stega-encoder/internal'
import { tabStorage, type ItemRef } from '@inkpath/studio-bridge'

const KEY = 'inkpath:inserted'

/** The new item, as it is remembered through a refresh that reloads the page. */
export interface Awaited {
  array: FieldNode
  ref: ItemRef
}

export const keepInsertion = (awaited: Awaited) =>
  attempt(() => tabStorage(window).setItem(KEY, JSON.stringify({ awaited, at: Date.now() })))

export const keptInsertion = () =>
  attempt(
    () => JSON.parse(tabStorage(window).getItem(KEY)!) as { awaited: Awaited; at: number } | null,
  )

export const forgetInsertion = () => attempt(() => tabStorage(window).removeItem(KEY))
