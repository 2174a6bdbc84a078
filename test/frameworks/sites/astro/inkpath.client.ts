import type { VisualEditingOptions } from '@inkpath/overlay'

export default {
  plugins: [
    { type: 'hud', name: 'path', mount: (element, { node }) => element.append(`At ${node.path}`) },
  ],
} satisfies VisualEditingOptions
