'use client'

import type { Editable } from '@inkpath/overlay'
import {
  useLayoutEffect,
  useRef,
  type CSSProperties,
  type ReactElement,
  type ReactNode,
} from 'react'
import type { Session } from '../session/create-session.js'
import { elementOf } from './element-of.js'
import type { ListedPlugin } from './list-plugins.js'
import { PluginView } from './plugin-view.js'
import { SlotPortal } from './slot-portal.js'
import { useFieldContext } from './use-field-context.js'

interface Props {
  session: Session
  editable: Editable
  listed: ListedPlugin
  onClose(): void
}

const fill: CSSProperties = { position: 'absolute', inset: 0, pointerEvents: 'auto', outline: 0 }

/** Takes the focus unless the plugin did, so that Tab leads into the plugin. */
function FocusedGroup({ title, children }: { title: string; children: ReactNode }) {
  const group = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    if (!group.current?.matches(':focus-within')) group.current?.focus({ preventScroll: true })
  }, [])
  return (
    <div ref={group} role="group" aria-label={title} tabIndex={-1} style={fill}>
      {children}
    </div>
  )
}

/** The chosen plugin, inside its element's box. */
export function ExclusiveView({ session, editable, listed, onClose }: Props): ReactElement {
  const { plugin, title, culprit } = listed
  const context = useFieldContext(session, editable)
  return (
    <SlotPortal
      controller={session.controller}
      editable={editable}
      placement="cover"
      exclusive
      onDismiss={onClose}
    >
      <FocusedGroup title={title}>
        {context && (
          <PluginView culprit={culprit} node={context.node} onError={onClose}>
            {elementOf(plugin.component, { ...context, closeExclusiveView: onClose })}
          </PluginView>
        )}
      </FocusedGroup>
    </SlotPortal>
  )
}
