import { defineOverlayPlugin, useDocuments } from '@inkpath/react'

/** A HUD that reads the field's true value, which a card shows only the start of. */
export const CharacterCount = defineOverlayPlugin(() => ({
  type: 'hud',
  name: 'character-count',
  guard: ({ type, element }) => type === 'string' && !(element instanceof HTMLImageElement),
  component: function Count({ node }) {
    const text = useDocuments().getDocument(node.id).get(node.path)
    if (typeof text !== 'string') return null
    return (
      <span className="hud">{text.length === 1 ? '1 character' : `${text.length} characters`}</span>
    )
  },
}))
