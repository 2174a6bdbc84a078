'use client'

import type { Editable } from '@inkpath/overlay'
import type { CSSProperties, ReactNode } from 'react'
import type { Session } from '../session/create-session.js'
import { elementOf } from './element-of.js'
import { passesGuard, type ListedPlugin } from './list-plugins.js'
import type { OverlayComponentResolver } from './overlay-plugin.js'
import { PluginView } from './plugin-view.js'
import { resolveComponents } from './resolve-components.js'
import { SlotPortal } from './slot-portal.js'
import { useFieldContext } from './use-field-context.js'

interface Props {
  session: Session
  editable: Editable
  huds: ListedPlugin[]
  resolver: OverlayComponentResolver | undefined
}

const row: CSSProperties = {
  display: 'flex',
  flexWrap: 'wrap',
  alignItems: 'flex-start',
  gap: 4,
  paddingBlock: 4,
}

/** The HUDs under the hovered element, and the resolver's components over it. */
export function HoverViews({ session, editable, huds, resolver }: Props): ReactNode {
  const context = useFieldContext(session, editable)
  if (!context) return null
  const slot = { controller: session.controller, editable }
  const shown = huds.filter((hud) => passesGuard(hud, context))
  const components = resolver ? resolveComponents(resolver, context) : []

  return (
    <>
      {components.length > 0 && (
        <SlotPortal {...slot} placement="cover">
          {components.map(({ key, culprit, element }) => (
            <PluginView key={key} culprit={culprit} node={context.node}>
              {element}
            </PluginView>
          ))}
        </SlotPortal>
      )}
      {shown.length > 0 && (
        <SlotPortal {...slot} placement="below">
          <div style={row}>
            {shown.map(({ key, culprit, plugin }) => (
              <PluginView key={key} culprit={culprit} node={context.node}>
                {elementOf(plugin.component, context)}
              </PluginView>
            ))}
          </div>
        </SlotPortal>
      )}
    </>
  )
}
