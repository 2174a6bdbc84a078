// The part of Vue that we use, so that building needs no copy of it. This file is not in `dist`,
// and test/frameworks checks the same sources against the real types.

declare module 'vue' {
  export interface Ref<Value> {
    value: Value
  }
  export type ComputedRef<Value> = Readonly<Ref<Value>>
  export type MaybeRefOrGetter<Value> = Value | Ref<Value> | (() => Value)
  export type Component = object
  export type AppContext = object
  export type DefineSetupFnComponent<Props> = new () => { $props: Props }

  export function camelize(name: string): string
  export function computed<Value>(read: () => Value): ComputedRef<Value>
  export function defineComponent<Props>(
    setup: (props: Props, context: { attrs: Record<string, unknown> }) => () => unknown,
    options?: { name?: string; inheritAttrs?: boolean },
  ): DefineSetupFnComponent<Props>
  export function getCurrentInstance(): {
    appContext: AppContext
    vnode: { el: object | null }
  } | null
  export function getCurrentScope(): object | undefined
  export function h(component: Component, props?: object): { appContext: AppContext | null }
  export function hasInjectionContext(): boolean
  export function inject<Value>(key: symbol, fallback: Value): Value
  export function markRaw<Value extends object>(value: Value): Value
  export function nextTick(): Promise<void>
  export function onErrorCaptured(handle: (error: unknown) => boolean): void
  export function onMounted(run: () => void): void
  export function onScopeDispose(run: () => void): void
  export function onUpdated(run: () => void): void
  export function provide(key: symbol, value: unknown): void
  export function render(node: object | null, element: Element): void
  export function shallowRef<Value>(value: Value): Ref<Value>
  export function toValue<Value>(source: MaybeRefOrGetter<Value>): Value
}
