'use client'

import type { Editable } from '@inkpath/overlay'
import { useCallback, useMemo, useState, useSyncExternalStore, type ReactElement } from 'react'
import type { Session } from '../session/create-session.js'
import { ExclusiveMenu, type Choice } from './exclusive-menu.js'
import { ExclusiveView } from './exclusive-view.js'
import { HoverViews } from './hover-views.js'
import { listPlugins } from './list-plugins.js'
import type { OverlayComponentResolver, OverlayPluginDefinition } from './overlay-plugin.js'

interface Props {
  session: Session
  plugins: readonly OverlayPluginDefinition[]
  resolver: OverlayComponentResolver | undefined
}

const keys = /* @__PURE__ */ new WeakMap<Editable, number>()
let lastKey = 0

/** A plugin's state belongs to one field, and must not follow the pointer to the next. */
function keyOf(editable: Editable) {
  if (!keys.has(editable)) keys.set(editable, ++lastKey)
  return keys.get(editable)
}

/** Mounts plugins on the editable that is hovered, or the one whose exclusive plugin is open. */
export function PluginHost({ session, plugins, resolver }: Props): ReactElement {
  const { controller } = session
  const onHover = useCallback(
    (listener: () => void) => controller.on('hover', listener),
    [controller],
  )
  const hovered = useSyncExternalStore(onHover, () => controller.hovered)
  const [choice, setChoice] = useState<Choice>()
  const close = useCallback(() => setChoice(undefined), [])

  const listed = useMemo(() => listPlugins(plugins), [plugins])
  const huds = listed.filter(({ plugin }) => plugin.type === 'hud')
  const exclusives = listed.filter(({ plugin }) => plugin.type === 'exclusive')
  const chosen = exclusives.find(({ key }) => key === choice?.key)
  if (choice && !chosen) close()

  return (
    <>
      {exclusives.length > 0 && (
        <ExclusiveMenu session={session} plugins={exclusives} onChoose={setChoice} />
      )}
      {choice && chosen && (
        <ExclusiveView
          session={session}
          editable={choice.editable}
          listed={chosen}
          onClose={close}
        />
      )}
      {hovered && !chosen && (
        <HoverViews
          key={keyOf(hovered)}
          session={session}
          editable={hovered}
          huds={huds}
          resolver={resolver}
        />
      )}
    </>
  )
}
