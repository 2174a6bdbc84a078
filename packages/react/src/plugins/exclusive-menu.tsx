'use client'

import type { Editable } from '@inkpath/overlay'
import { useCallback, useEffect, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import type { Session } from '../session/create-session.js'
import { useLatest } from '../use-latest.js'
import { Contained } from './contained.js'
import { elementOf } from './element-of.js'
import { fieldContext } from './field-context.js'
import { passesGuard, type ListedPlugin } from './list-plugins.js'
import { useContextVersion } from './use-context-version.js'

export interface Choice {
  key: string
  editable: Editable
}

interface Props {
  session: Session
  plugins: ListedPlugin[]
  onChoose(choice: Choice): void
}

function createIconHolder() {
  const holder = document.createElement('span')
  // Inline, an icon would sit on the baseline and above the middle of its row.
  holder.style.display = 'grid'
  return holder
}

/** Lists exclusive plugins in each element's menu. It renders only their icons. */
export function ExclusiveMenu({ session, plugins, onChoose }: Props): ReactNode {
  const latest = useLatest(plugins)
  const version = useContextVersion(session)
  const listed = JSON.stringify(plugins.map(({ key, title }) => [key, title]))
  const [icons] = useState(() => new Map<string, HTMLElement>())

  const iconOf = useCallback(
    (key: string) => {
      if (!icons.has(key)) icons.set(key, createIconHolder())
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
          .map(({ key, title, plugin }) => ({
            title,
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
