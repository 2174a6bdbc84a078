import { at, defineOverlayPlugin, set, useDocuments } from '@inkpath/react'
import type { OverlayComponentResolverContext } from '@inkpath/react'
import { VisualEditing } from '@inkpath/react/next'

const Exclaim = defineOverlayPlugin(() => ({
  type: 'hud',
  name: 'exclaim',
  guard: ({ node }) => node.path === 'title',
  component: function ExclaimButton({ node }: OverlayComponentResolverContext) {
    const story = useDocuments().getDocument(node.id)
    const exclaim = () =>
      story.patch(async ({ getSnapshot }) => [at('title', set(`${(await getSnapshot())?.title}!`))])
    return <button onClick={exclaim}>Exclaim</button>
  },
}))

export default function EditingWithPlugins() {
  return <VisualEditing allowedOrigins={process.env.NEXT_PUBLIC_STUDIO_URL} plugins={[Exclaim()]} />
}
