import type { Json } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost, StudioLink } from '../../protocol/adapter.js'
import { announce } from '../announce.js'
import type { BlockControls } from './block-controls.js'
import { followRename, type StoryPath } from './follow-rename.js'
import { isBlock, nodeOfBlock, type Block } from './markup.js'
import type { ShownBlocks } from './shown-blocks.js'

type Message = Record<string, unknown>

interface Page {
  /** What the editor resolves in the stories that it sends. */
  config: object
  blocks: ShownBlocks
  controls: BlockControls
  storyPath: StoryPath | undefined
  onInput(story: Message): void
}

export function connectEditor(host: AdapterHost, page: Page): StudioLink {
  const { config, blocks, controls, onInput } = page
  const rename = followRename(host, page.storyPath)
  const stopAnnouncing = announce(
    host,
    () => host.post({ action: 'initialized', config }),
    'Storyblok did not answer. Check that this page is open in its Visual Editor.',
  )
  /** The story that is open. Not every message names it. */
  let story: unknown

  const open = (block: Block) => host.post({ action: 'edit', dataC: block, config })
  const nodeOf = (uid: unknown) => nodeOfBlock(story, uid)

  function deselect() {
    controls.select()
    host.emit('blur', undefined)
  }

  function ask(action: string, blok: Message) {
    host.post({ action, blok })
    // The breadcrumb holds the block's index, which these change. The editor selects anew.
    if (/^(?:move|duplicate|delete)/.test(action)) deselect()
  }

  function select(message: Message, scroll: boolean) {
    const blok = isRecord(message.blok) ? message.blok : {}
    const uid = message.componentId ?? blok.uid ?? blok._uid
    controls.select({ node: nodeOf(uid), message, ask })
    host.emit('highlight', { nodes: [] })
    if (uid) host.emit('focus', { node: nodeOf(uid), scroll })
  }

  function outline(uids: unknown) {
    if (Array.isArray(uids)) host.emit('highlight', { nodes: uids.filter(Boolean).map(nodeOf) })
  }

  function refresh(message: Message) {
    if (message.slugChanged && typeof message.slug === 'string') rename.start(message.slug)
    if (rename.isLeaving()) return
    host.emit('update', {
      source: 'mutation',
      document: { id: String(story) },
      data: message as Json,
    })
  }

  const reopen = ({ blockId }: Message) => blocks.waitFor(blockId, open)

  const handlers: Record<string, (message: Message) => void> = {
    enterEditmode(message) {
      controls.enter(message)
      stopAnnouncing()
      host.setStatus({ state: 'connected' }, ['focus'])
    },
    editedBlok: (message) => select(message, false),
    enterComponent: (message) => select(message, true),
    deselectBlok: deselect,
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
      blur() {
        controls.select()
        host.post({ action: 'noFocus' })
      },
    },
    close() {
      stopAnnouncing()
      blocks.stopWaiting()
      controls.select()
      rename.stop()
    },
  }
}
