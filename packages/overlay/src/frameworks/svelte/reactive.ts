import { attempt } from '@inkpath/stega-encoder/internal'
import type { LiveQueryOptions, LiveResult, QueryData } from '@inkpath/studio-bridge'
import { getContext } from 'svelte'
import { createSubscriber } from 'svelte/reactivity'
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

/** A value that can change is passed as a function that reads it. */
type MaybeGetter<Value> = Value | (() => Value)

const valueOf = <Value>(given: MaybeGetter<Value>) =>
  typeof given === 'function' ? (given as () => Value)() : given

/** Follows a signal for as long as a template or an effect reads `current`. */
export function fromSignal<Value>(signal: Signal<Value>): { readonly current: Value } {
  const track = createSubscriber(signal.subscribe)
  return {
    get current() {
      track()
      return signal.read()
    },
  }
}

/** Whether a studio is connected. `null` on the server, and in a frame until that is known. */
export const useIsInStudio = (): { readonly current: boolean | null } =>
  fromSignal(inStudioSignal())

/** What the studio shares under this key, or `undefined`. */
export function useSharedState<Value = unknown>(
  key: MaybeGetter<string>,
): { readonly current: Value | undefined } {
  return fromSignal(sharedStateSignal<Value>(() => valueOf(key)))
}

/**
 * Server-loaded data that follows the editor's typing and the draft/published switch. Outside a
 * studio it is `initial`. Its properties are reactive, so do not destructure it.
 */
export function useLiveQuery<Data>(
  query: MaybeGetter<string>,
  params: MaybeGetter<LiveQueryOptions['params']>,
  options: { initial: MaybeGetter<QueryData<Data>> } & Pick<LiveQueryOptions<Data>, 'encode'>,
): Readonly<LiveResult<Data>> {
  const result = fromSignal(
    liveQuerySignal(() => ({
      query: valueOf(query),
      params: valueOf(params),
      initial: valueOf(options?.initial),
      encode: options?.encode,
    })),
  )
  return {
    get data() {
      return result.current.data
    },
    get sourceMap() {
      return result.current.sourceMap
    },
    get perspective() {
      return result.current.perspective
    },
    get error() {
      return result.current.error
    },
  }
}

/** Reads and edits documents through the studio. What `get` returns is reactive. */
export function useDocuments(): Documents {
  // Outside a component there is no context, and asking for one throws.
  const scope = attempt(() => getContext<PluginScope | undefined>(SCOPE))
  const read = fromSignal(documentsSignal())
  return createDocuments((...args) => read.current(...args), scope)
}
