import { defineOverlayPlugin, useSharedState } from '@inkpath/react'

/** A HUD that the studio turns on, with "Show paths" in its header. */
export const FieldPath = defineOverlayPlugin(() => ({
  type: 'hud',
  name: 'field-path',
  component: function Path({ node }) {
    const shown = useSharedState<boolean>('showPaths')
    return shown ? <code className="hud">{`${node.id}: ${node.path}`}</code> : null
  },
}))
