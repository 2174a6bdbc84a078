import { defineOverlayPlugin } from '@inkpath/overlay/svelte'
import Exclaim from './Exclaim.svelte'

const exclaim = defineOverlayPlugin({
  type: 'hud',
  name: 'exclaim',
  guard: ({ node }) => node.path === 'title',
  component: Exclaim,
})

export default { plugins: [exclaim] }
