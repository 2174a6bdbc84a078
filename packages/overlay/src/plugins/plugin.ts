import type { FieldNode } from '@inkpath/stega-encoder'
import { report } from '@inkpath/stega-encoder/internal'
import type {
  DocumentSchema,
  SchemaArrayItem,
  SchemaField,
  SchemaUnionOption,
  SchemaValue,
} from '@inkpath/studio-bridge'
import type { Documents } from './documents.js'

// A plugin is the site's own control on a field. The host decides which plugins a field gets, by
// their guards, and gives each an element to fill and a context: the field, and the documents.
// A framework's binding only renders into those elements.

export type ElementNode = HTMLElement | SVGElement
export type OverlayElementField = SchemaField | SchemaArrayItem | SchemaUnionOption | undefined
export type OverlayElementParent =
  DocumentSchema | SchemaValue | SchemaArrayItem | SchemaUnionOption | undefined

/** Given to plugins as props, and to guards and resolvers. Without a schema, it is inferred. */
export interface OverlayComponentResolverContext<Parent = OverlayElementParent> {
  /** The schema of the field's document. */
  document: DocumentSchema
  /** The element that is highlighted. */
  element: ElementNode
  /** The element that holds the mark or the attribute: `element`, or one inside it. */
  targetElement: ElementNode
  field: OverlayElementField
  /** Whether this field is the selected one. */
  focused: boolean
  node: FieldNode
  /** What holds the field. For an item of an array of several types, that is their union. */
  parent: Parent
  /** Equal to `field.value.type`. */
  type: string
}

/** What a mounted plugin is given. It stays the same object, and follows the field. */
export interface PluginContext extends OverlayComponentResolverContext {
  documents: PluginDocuments
  /** Calls back after `focused` or the field's schema has changed, until the plugin is unmounted. */
  onChange(listener: () => void): () => void
  /** Closes an exclusive plugin. */
  closeExclusiveView(): void
}

export interface PluginDocuments extends Documents {
  /** Calls back after any document has loaded or changed, until the plugin is unmounted. */
  onChange(listener: () => void): () => void
}

export interface OverlayPlugin {
  /**
   * A `hud` hangs under the hovered element. An `exclusive` plugin is listed in the element's menu,
   * and once chosen fills its box while all else hides.
   */
  type: 'hud' | 'exclusive'
  /** Names the plugin in error reports. */
  name: string
  /** @default name */
  title?: string
  /** Shown before the title in the menu. */
  icon?: () => Node
  /** @default the plugin is offered on every field */
  guard?(context: OverlayComponentResolverContext & { documents: Documents }): boolean
  /** Fills the element, which the site's CSS reaches. May return the function that cleans up. */
  mount(element: HTMLElement, context: PluginContext): void | (() => void)
}

export interface ListedPlugin<Plugin> {
  /** Stays the same when other plugins come and go, and tells two uses of one plugin apart. */
  key: string
  title: string
  /** What to call it when it fails. */
  culprit: string
  plugin: Plugin
}

type Definition = Pick<OverlayPlugin, 'type' | 'name' | 'title'>

function faultOf(plugin: Definition): string | undefined {
  if (typeof plugin === 'function') return 'It is a factory. Call it: plugins={[Plugin()]}.'
  if (plugin.type === 'hud' || plugin.type === 'exclusive') return undefined
  return `Its type is ${JSON.stringify(plugin.type)}. Use "hud" or "exclusive".`
}

/** The plugins that can be shown. A wrong one is reported and left out. */
export function listPlugins<Plugin extends Definition>(plugins: readonly Plugin[]) {
  const uses = new Map<string, number>()
  // A lone plugin is taken as a list of one, and `condition && Plugin()` may leave gaps.
  return ([plugins].flat() as Plugin[]).flatMap((plugin, index): ListedPlugin<Plugin>[] => {
    if (!plugin) return []
    const { name } = plugin
    const culprit = name ? `the plugin "${name}"` : `plugins[${index}]`
    const fault = faultOf(plugin)
    if (fault) report(culprit, new TypeError(fault))
    if (fault) return []
    uses.set(name, (uses.get(name) ?? 0) + 1)
    return [{ key: `${uses.get(name)} ${name}`, title: plugin.title || name, culprit, plugin }]
  })
}
