// The part of Svelte that we use, so that building needs no copy of it. This file is not in `dist`,
// and test/frameworks checks the same sources against the real types.

declare module 'svelte' {
  export type Component<Props> = (internals: unknown, props: Props) => unknown
  export function getContext<Value>(key: unknown): Value
  export function mount<Props>(
    component: Component<Props>,
    options: { target: Element; props: Props; context?: Map<unknown, unknown> },
  ): object
  export function unmount(mounted: object): Promise<void>
  export function tick(): Promise<void>
}

declare module 'svelte/reactivity' {
  export function createSubscriber(start: (update: () => void) => () => void): () => void
}

declare module '*.svelte' {
  const component: unknown
  export default component
}
