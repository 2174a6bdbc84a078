import type { LiveQueryOptions, LiveResult, QueryData } from '@inkpath/studio-bridge'
import {
  computed,
  getCurrentInstance,
  getCurrentScope,
  hasInjectionContext,
  inject,
  onMounted,
  onScopeDispose,
  shallowRef,
  toValue,
  type ComputedRef,
  type MaybeRefOrGetter,
} from 'vue'
import type { Documents, PluginScope } from '../../plugins/documents.js'
import { SCOPE } from '../session/component-plugin.js'
import { createDocuments } from '../session/documents.js'
import {
  documentsSignal,
  inStudioSignal,
  liveQuerySignal,
  sharedStateSignal,
  type Signal,
} from '../session/signals.js'

/** Follows a signal for as long as the calling component or scope lives. */
export function useSignal<Value>(signal: Signal<Value>): ComputedRef<Value> {
  const changes = shallowRef(0)
  let stop: (() => void) | undefined
  const start = () => void (stop = signal.subscribe(() => changes.value++))
  const instance = getCurrentInstance()
  // Only while it hydrates does a component have an element so early.
  const readFirst = (instance?.vnode.el && signal.readOnServer) || signal.read
  if (instance) onMounted(start)
  else if (typeof window !== 'undefined') start()
  if (getCurrentScope()) onScopeDispose(() => stop?.())
  return computed(() => (changes.value ? signal.read() : readFirst()))
}

/** Whether a studio is connected. `null` on the server, and in a frame until that is known. */
export const useIsInStudio = (): ComputedRef<boolean | null> => useSignal(inStudioSignal())

/** What the studio shares under this key, or `undefined`. */
export function useSharedState<Value = unknown>(
  key: MaybeRefOrGetter<string>,
): ComputedRef<Value | undefined> {
  return useSignal(sharedStateSignal<Value>(() => toValue(key)))
}

/**
 * Server-loaded data that follows the editor's typing and the draft/published switch. Outside a
 * studio it is `initial`.
 */
export function useLiveQuery<Data>(
  query: MaybeRefOrGetter<string>,
  params: MaybeRefOrGetter<LiveQueryOptions['params']>,
  options: { initial: MaybeRefOrGetter<QueryData<Data>> } & Pick<LiveQueryOptions<Data>, 'encode'>,
): { [Name in keyof Required<LiveResult>]: ComputedRef<LiveResult<Data>[Name]> } {
  const result = useSignal(
    liveQuerySignal(() => ({
      query: toValue(query),
      params: toValue(params),
      initial: toValue(options?.initial),
      encode: options?.encode,
    })),
  )
  return {
    data: computed(() => result.value.data),
    sourceMap: computed(() => result.value.sourceMap),
    perspective: computed(() => result.value.perspective),
    error: computed(() => result.value.error),
  }
}

/** Reads and edits documents through the studio. What `get` returns is reactive. */
export function useDocuments(): Documents {
  const scope = hasInjectionContext() ? inject<PluginScope | null>(SCOPE, null) : null
  const read = useSignal(documentsSignal())
  return createDocuments((...args) => read.value(...args), scope ?? undefined)
}
