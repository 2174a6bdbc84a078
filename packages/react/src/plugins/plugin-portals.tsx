'use client'

import type { OverlayPlugin, PluginContext, VisualEditingController } from '@inkpath/overlay'
import {
  hostPlugins,
  listPlugins,
  type HostedPlugin,
  type OverlayComponentResolverContext,
  type PluginHost,
} from '@inkpath/overlay/internal'
import { useEffect, useMemo, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { PluginScopeContext } from '../documents/use-documents.js'
import { useLatest } from '../latest-props.js'
import type { VisualEditingProps } from '../props.js'
import { Contained, elementOf, resolveComponents } from './elements.js'
import { createKeyKeeper } from './keep-keys.js'

// The overlay's plugin host decides what is mounted where. This only gives it a `mount` for each
// React plugin, and renders that plugin's component into the element through a portal.

interface Portal {
  key: string
  element: HTMLElement
  /** A copy, so that React sees it change. */
  context: PluginContext
}

interface Props extends Pick<VisualEditingProps, 'plugins' | 'components'> {
  controller: VisualEditingController
}

/** The key under which the resolver's components are mounted. A plugin's starts with a number. */
const RESOLVER = 'components'

/** Keeps what stays the same for each key, however often its plugin is made anew. */
function oncePerKey<Value>(create: (key: string) => Value) {
  const values = new Map<string, Value>()
  return (key: string) => values.get(key) ?? values.set(key, create(key)).get(key)!
}

function createBindings(setPortals: (change: (last: Portal[]) => Portal[]) => void) {
  return oncePerKey((key) => {
    function mount(element: HTMLElement, context: PluginContext) {
      const others = (portals: Portal[]) => portals.filter((portal) => portal.element !== element)
      const show = () =>
        setPortals((last) => [...others(last), { key, element, context: { ...context } }])
      element.style.display = 'contents'
      context.onChange(show)
      show()
      return () => setPortals(others)
    }
    const icon = document.createElement('span')
    // Inline, an icon would sit on the baseline and above the middle of its row.
    icon.style.display = 'grid'
    return { mount, icon }
  })
}

/** Surrounds the site's code: contains its errors, and tells its hooks which field it is on. */
function Scoped(props: { culprit: string; context: PluginContext; children: ReactNode }) {
  const { culprit, children } = props
  const { node, closeExclusiveView } = props.context
  const scope = useMemo(() => ({ culprit, node }), [culprit, node])
  return (
    <Contained culprit={culprit} onError={closeExclusiveView}>
      <PluginScopeContext.Provider value={scope}>{children}</PluginScopeContext.Provider>
    </Contained>
  )
}

export function PluginPortals({ controller, plugins, components }: Props): ReactNode {
  const [portals, setPortals] = useState<Portal[]>([])
  const [bindingOf] = useState(() => createBindings(setPortals))
  const [host, setHost] = useState<PluginHost>()
  const [keepKeys] = useState(createKeyKeeper)
  const listed = useMemo(() => keepKeys(listPlugins(plugins ?? [])), [keepKeys, plugins])
  const latest = useLatest(listed)
  // A plugin with a `mount` of its own may be inline too, and must not be mounted on each render.
  const [ownMountOf] = useState(() =>
    oncePerKey((key): OverlayPlugin['mount'] => (element, context) => {
      const { plugin } = latest.current.find((entry) => entry.key === key) ?? {}
      return plugin && 'mount' in plugin ? plugin.mount(element, context) : undefined
    }),
  )

  useEffect(() => {
    const started = hostPlugins(controller)
    setHost(started)
    return started.destroy
  }, [controller])

  useEffect(() => {
    const hosted = listed.flatMap(({ plugin, ...entry }): HostedPlugin[] => {
      if ('mount' in plugin)
        return [{ ...entry, plugin: { ...plugin, mount: ownMountOf(entry.key) } }]
      const { mount, icon } = bindingOf(entry.key)
      const bound = { ...plugin, mount, icon: plugin.icon && (() => icon) }
      return plugin.component ? [{ ...entry, plugin: bound }] : []
    })
    if (components) {
      const guard = (context: OverlayComponentResolverContext) =>
        resolveComponents(components, context).length > 0
      const { mount } = bindingOf(RESOLVER)
      const plugin = { type: 'cover', name: RESOLVER, guard, mount } as const
      hosted.push({ key: RESOLVER, title: RESOLVER, culprit: 'the resolver', plugin })
    }
    host?.setPlugins(hosted)
  }, [host, listed, components, bindingOf, ownMountOf])

  function contentOf({ key, context }: Portal) {
    const { documents, onChange, closeExclusiveView, ...field } = context
    const scoped = (culprit: string, element: ReactNode, at?: number) => (
      <Scoped key={at} culprit={culprit} context={context}>
        {element}
      </Scoped>
    )
    if (key === RESOLVER && components) {
      const resolved = resolveComponents(components, field)
      return resolved.map(({ key, culprit, element }) => scoped(culprit, element, key))
    }
    const { plugin, culprit = '' } = listed.find((entry) => entry.key === key) ?? {}
    if (!plugin || 'mount' in plugin || !plugin.component) return null
    const props = plugin.type === 'exclusive' ? { ...field, closeExclusiveView } : field
    return scoped(culprit, elementOf(plugin.component, props))
  }

  const icons = listed.map(({ key, culprit, plugin }) => {
    if ('mount' in plugin || plugin.type !== 'exclusive' || !plugin.icon) return null
    const icon = (
      <Contained culprit={`the icon of ${culprit}`}>{elementOf(plugin.icon, {})}</Contained>
    )
    return createPortal(icon, bindingOf(key).icon, key)
  })
  return [
    icons,
    portals.map((portal) => createPortal(contentOf(portal), portal.element, portal.key)),
  ]
}
