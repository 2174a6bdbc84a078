import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '../../protocol/shapes.js'
import type { AdapterHost, StudioLink } from '../adapter.js'
import { announce } from '../announce.js'
import { isBlock, nodeOfBlock, type Block } from './block.js'
import type { ShownBlocks } from './shown-blocks.js'

type Message = Record<string, unknown>

interface Page {
  /** What the editor resolves in the stories that it sends. */
  config: object
  blocks: ShownBlocks
  onInput(story: Message): void
}

export function connectEditor(host: AdapterHost, { config, blocks, onInput }: Page): StudioLink {
  const stopAnnouncing = announce(
    host,
    () => host.post({ action: 'initialized', config }),
    'Storyblok did not answer. Check that this page is open in its Visual Editor.',
  )
  /** The story that is open. Not every message names it. */
  let story: unknown

  const open = (block: Block) => host.post({ action: 'edit', dataC: block, config })
  const nodeOf = (uid: unknown) => nodeOfBlock(story, uid)

  function select(uid: unknown, scroll: boolean) {
    host.emit('highlight', { nodes: [] })
    if (uid) host.emit('focus', { node: nodeOf(uid), scroll })
  }

  function outline(uids: unknown) {
    if (Array.isArray(uids)) host.emit('highlight', { nodes: uids.filter(Boolean).map(nodeOf) })
  }

  const refresh = (message: Message) =>
    host.emit('update', {
      source: 'mutation',
      document: { id: String(story) },
      data: message as Json,
    })

  const reopen = ({ blockId }: Message) => blocks.waitFor(blockId, open)

  const handlers: Record<string, (message: Message) => void> = {
    enterEditmode() {
      stopAnnouncing()
      host.setStatus({ state: 'connected' }, ['focus'])
    },
    editedBlok: ({ blok }) => select(isRecord(blok) && blok._uid, false),
    enterComponent: ({ componentId }) => select(componentId, true),
    deselectBlok: () => host.emit('blur', undefined),
    hoverComponent: ({ componentId }) => outline([componentId]),
    highlightComponent: ({ componentIds }) => outline(componentIds),
    addedBlock: reopen,
    movedBlock: reopen,
    duplicatedBlock: reopen,
    input: (message) => isRecord(message.story) && onInput(message.story),
    change: refresh,
    published: refresh,
    unpublished: refresh,
  }

  return {
    receive(message) {
      if (!isRecord(message) || !Object.hasOwn(handlers, message.action as string)) return
      story = message.storyId ?? story
      handlers[message.action as string]?.(message)
    },
    send: {
      focus({ info: { data } }) {
        if (!isBlock(data)) return false
        story = data.id
        open(data)
      },
      blur: () => host.post({ action: 'noFocus' }),
    },
    close() {
      stopAnnouncing()
      blocks.stopWaiting()
    },
  }
}
