'use client'

import type { Editable } from '@inkpath/overlay'
import { useCallback, useEffect, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import type { Session } from '../session/create-session.js'
import { useLatest } from '../use-latest.js'
import { Contained } from './contained.js'
import { fieldContext } from './field-context.js'
import { passesGuard, type ListedPlugin } from './list-plugins.js'
import { elementOf, PluginView } from './plugin-view.js'
import { PointerEvents } from './pointer-events.js'
import { SlotPortal } from './slot-portal.js'
import { useContextVersion, useFieldContext } from './use-field-context.js'

export interface Choice {
  key: string
  editable: Editable
}

interface MenuProps {
  session: Session
  plugins: ListedPlugin[]
  onChoose(choice: Choice): void
}

/** Lists exclusive plugins in each element's menu. It renders only their icons. */
export function ExclusiveMenu({ session, plugins, onChoose }: MenuProps): ReactNode {
  const latest = useLatest(plugins)
  const version = useContextVersion(session)
  const listed = JSON.stringify(plugins.map(({ key, plugin }) => [key, plugin.title]))
  const [icons] = useState(() => new Map<string, HTMLElement>())

  const iconOf = useCallback(
    (key: string) => {
      if (!icons.has(key)) icons.set(key, document.createElement('span'))
      return icons.get(key)!
    },
    [icons],
  )

  // Adding the items again makes the overlay ask for them again.
  useEffect(
    () =>
      session.controller.addMenuItems((editable) => {
        const context = fieldContext(session, editable)
        return latest.current
          .filter((plugin) => context && passesGuard(plugin, context))
          .map(({ key, plugin }) => ({
            title: plugin.title || plugin.name,
            icon: plugin.icon && (() => iconOf(key)),
            run: () => onChoose({ key, editable }),
          }))
      }),
    [session, latest, iconOf, onChoose, version, listed],
  )

  return plugins.map(({ key, culprit, plugin }) => {
    if (!plugin.icon) return null
    const icon = (
      <Contained culprit={`the icon of ${culprit}`}>{elementOf(plugin.icon, {})}</Contained>
    )
    return createPortal(icon, iconOf(key), key)
  })
}

interface ViewProps {
  session: Session
  editable: Editable
  listed: ListedPlugin
  onClose(): void
}

/** The chosen plugin, inside its element's box. */
export function ExclusiveView({ session, editable, listed, onClose }: ViewProps): ReactNode {
  const context = useFieldContext(session, editable)
  const slot = { controller: session.controller, editable }
  return (
    <SlotPortal {...slot} placement="cover" exclusive onDismiss={onClose}>
      <PointerEvents style={{ position: 'absolute', inset: 0 }}>
        {context && (
          <PluginView culprit={listed.culprit} node={context.node} onError={onClose}>
            {elementOf(listed.plugin.component, { ...context, closeExclusiveView: onClose })}
          </PluginView>
        )}
      </PointerEvents>
    </SlotPortal>
  )
}
