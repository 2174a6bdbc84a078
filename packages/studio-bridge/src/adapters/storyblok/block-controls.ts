// The names and the menu of blocks. The editor says what may be done with the block that it has
// selected, and carries it out in its form; the page only asks.

import type { FieldNode } from '@inkpath/stega-encoder'
import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterMenuItem } from '../../protocol/adapter.js'

type Message = Record<string, unknown>

interface Selection {
  node: FieldNode
  /** The editor's `editedBlok` or `enterComponent`. */
  message: Message
  /** Asks for the action on the block that this breadcrumb stands for. */
  ask(action: string, blok: Message): void
}

export type BlockControls = ReturnType<typeof createBlockControls>

/** `hero_banner` and `heroBanner` read `Hero Banner`, as they do in the editor. */
const readable = (component: string) =>
  component
    .split(/[\s_-]+|(?=[A-Z])/)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join(' ')
    .trim()

export function createBlockControls() {
  let names: Message | undefined
  let appVersion: unknown
  let selection: Selection | undefined

  function selectedAt({ id, path }: FieldNode) {
    if (selection?.node.id !== id || selection.node.path !== path) return undefined
    const { breadcrumbs } = selection.message
    // The first breadcrumb is the story's root, which is in no list.
    const blok: unknown = Array.isArray(breadcrumbs) && breadcrumbs.slice(1).pop()
    return isRecord(blok) ? { ...selection, blok } : undefined
  }

  /** The selection, and the block's index, may change while a menu is open. */
  function run(node: FieldNode, action: string) {
    const selected = selectedAt(node)
    selected?.ask(action, selected.blok)
  }

  return {
    /** Takes the editor's `enterEditmode`. */
    enter(message: Message) {
      names = isRecord(message.componentNames) ? message.componentNames : {}
      appVersion = message.appVersion
    },
    select(next?: Selection) {
      selection = next
    },
    titleOf(component: unknown): string | undefined {
      if (!names || typeof component !== 'string') return undefined
      const name = names[component]
      return typeof name === 'string' && name ? name : readable(component)
    },
    menuOf(node: FieldNode): AdapterMenuItem[] {
      const selected = selectedAt(node)
      if (!selected) return []
      const { message, blok } = selected
      const { canAddBlocks, canMoveBackward, canMoveForward, canDeleteBlocks } = message
      const items: [allowed: unknown, action: string, word: string, title: string][] = [
        [canMoveBackward && blok._parentindex, 'moveBackward', 'moveUp', 'Move up'],
        [canMoveForward, 'moveForward', 'moveDown', 'Move down'],
        [canAddBlocks, 'duplicateBlock', 'duplicate', 'Duplicate'],
        [appVersion === 'v2', 'copy', 'copy', 'Copy'],
        [canAddBlocks, 'addBlockBefore', 'insertBefore', 'Insert before…'],
        [canAddBlocks, 'addBlockAfter', 'insertAfter', 'Insert after…'],
        [canDeleteBlocks, 'deleteBlock', 'remove', 'Remove'],
      ]
      return items.flatMap(([allowed, action, word, title]) =>
        allowed ? { word, title, run: () => run(node, action) } : [],
      )
    },
  }
}
