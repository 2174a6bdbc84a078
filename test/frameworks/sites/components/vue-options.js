import { defineOverlayPlugin } from '@inkpath/overlay/vue'
import Exclaim from './Exclaim.vue'

const exclaim = defineOverlayPlugin({
  type: 'hud',
  name: 'exclaim',
  guard: ({ node }) => node.path === 'title',
  component: Exclaim,
})

export default { plugins: [exclaim] }
