import type {
  OverlayComponentResolverContext,
  OverlayElementParent,
} from '@inkpath/overlay/internal'
import type { ComponentType, FunctionComponent, HTMLAttributes, ReactElement } from 'react'
import type { FieldNode } from '@inkpath/stega-encoder'
import type {
  SchemaArray,
  SchemaField,
  SchemaNumber,
  SchemaObject,
  SchemaString,
  SchemaUnion,
  SchemaValue,
} from '@inkpath/studio-bridge'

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

// The schema's types, under the names that plugins written for Sanity import.

export type { DocumentSchema, SchemaArrayItem, SchemaUnionOption } from '@inkpath/studio-bridge'
export type SanityNode = FieldNode
export type SchemaNode = SchemaValue
export type SchemaStringNode = SchemaString
export type SchemaNumberNode = SchemaNumber
export type SchemaObjectField<Value = SchemaValue> = SchemaField & { value: Value }
export type SchemaObjectNode<Value = SchemaValue> = SchemaObject & {
  fields: Record<string, SchemaObjectField<Value>>
}
export type SchemaArrayNode<Value = SchemaValue> = SchemaArray & { of: { value: Value } }
export type SchemaUnionNode<Value = SchemaValue> = SchemaUnion & {
  of: { value?: Value | string | number }[]
}
