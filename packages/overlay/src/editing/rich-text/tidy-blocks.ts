import type { Node } from 'prosemirror-model'
import { Plugin } from 'prosemirror-state'
import { newTextKey } from '../random-keys.js'
import { kindOf, type Looks } from './looks.js'
import { describeNode } from './stored-text.js'

const kindName = ({ type: { name } }: Node) => (name.endsWith('List') ? 'list' : name)

/** After each edit, gives every block a key of its own, and the look of what it has become. */
export const tidyBlocks = (looks: Looks) =>
  new Plugin({
    appendTransaction(transactions, _, { doc, tr }) {
      if (!transactions.some(({ docChanged }) => docChanged)) return null
      const holders = new Map<string | null, { node: Node; position: number }>()
      doc.descendants((node, position, parent) => {
        const { key, look } = node.attrs
        const other = holders.get(key)
        // Enter at the start of a block leaves the key with its text.
        const takesOver = other?.node.isTextblock && !other.node.content.size && node.content.size
        if (takesOver) tr.setNodeAttribute(other.position, 'key', newTextKey())
        if (key === null || (other && !takesOver))
          tr.setNodeAttribute(position, 'key', newTextKey())
        else holders.set(key, { node, position })

        if (node.isAtom) return false
        const kind = kindOf(describeNode(node), kindName(parent!))
        const fitting = looks.get(look)?.kind === kind ? look : looks.usualFor(kind)
        if (fitting !== look) tr.setNodeAttribute(position, 'look', fitting)
        return !node.isTextblock
      })
      return tr.docChanged ? tr : null
    },
  })
