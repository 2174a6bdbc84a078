import type { FieldNode } from '@inkpath/stega-encoder'
import type {
  DocumentSchema,
  SchemaArrayItem,
  SchemaField,
  SchemaUnionOption,
  SchemaValue,
} from '@inkpath/studio-bridge'
import type { ComponentType, FunctionComponent, HTMLAttributes, ReactElement } from 'react'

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

export type OverlayPluginComponent<Props = object, Parent = OverlayElementParent> = ComponentType<
  OverlayComponentResolverContext<Parent | undefined> & Props
>

/** A component may declare the kind of parent that its guard or resolver has made sure of. */
type ForAnyParent<Props> =
  | {
      // A method's parameter may be narrower than what is declared.
      render(props: OverlayComponentResolverContext & Props): ReturnType<FunctionComponent>
    }['render']
  | OverlayPluginComponent<Props>

export interface OverlayPluginDefinitionBase {
  /** Names the plugin in error reports. */
  name: string
  /** @default name */
  title?: string
  /** Shown before the title in the menu. */
  icon?: ComponentType
  /** @default the plugin is offered on every field */
  guard?: (context: OverlayComponentResolverContext) => boolean
}

/** Mounted under the hovered element. */
export interface OverlayPluginHudDefinition extends OverlayPluginDefinitionBase {
  type: 'hud'
  component?: ForAnyParent<Record<string, unknown>>
}

/** Listed in the element's menu. Once chosen, it fills the element's box and all else hides. */
export interface OverlayPluginExclusiveDefinition extends OverlayPluginDefinitionBase {
  type: 'exclusive'
  component?: ForAnyParent<Record<string, unknown> & { closeExclusiveView: () => void }>
}

export type OverlayPluginDefinition = OverlayPluginHudDefinition | OverlayPluginExclusiveDefinition

export interface OverlayComponentProps<
  Parent = OverlayElementParent,
> extends OverlayComponentResolverContext<Parent> {
  /** Overlay components let the pointer through. Wrap their interactive parts in this. */
  PointerEvents: FunctionComponent<HTMLAttributes<HTMLDivElement>>
}

export type OverlayComponent<Props = object, Parent = OverlayElementParent> = ComponentType<
  OverlayComponentProps<Parent | undefined> & Props
>

type Resolved =
  | ReactElement
  | ForAnyParent<Record<string, unknown> & OverlayComponentProps>
  | { component: unknown; props?: object }
  | false
  | null
  | undefined

/** Returns JSX, a component, `defineOverlayComponent(…)`, an array of those, or nothing. */
export type OverlayComponentResolver = (
  context: OverlayComponentResolverContext,
) => Resolved | readonly Resolved[] | void
