import { at, defineOverlayPlugin, set, useDocuments } from '@inkpath/react'
import { valueAt } from '@inkpath/studio-bridge'

/** A HUD that edits. Each patch is made from the result of the last, so quick clicks all count. */
export const Exclaim = defineOverlayPlugin(() => ({
  type: 'hud',
  name: 'exclaim',
  guard: ({ type }) => type === 'string',
  component: function ExclaimButton({ node }) {
    const document = useDocuments().getDocument(node.id)
    const append = () =>
      document.patch(async ({ getSnapshot }) => [
        at(node.path, set(`${valueAt(await getSnapshot(), node.path)}!`)),
      ])
    return (
      <button className="hud" onClick={append}>
        Add “!”
      </button>
    )
  },
}))
