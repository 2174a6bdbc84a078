import {
  camelize,
  defineComponent,
  getCurrentInstance,
  nextTick,
  onMounted,
  onScopeDispose,
  onUpdated,
  type DefineSetupFnComponent,
} from 'vue'
import type { VisualEditingOptions } from '../../options.js'
import { loadSession } from '../session/load-session.js'
import type { RunningSession } from '../session/run-session.js'

/** The options arrive as attributes, so that no list of them has to be kept here. */
function optionsOf(attributes: Record<string, unknown>): VisualEditingOptions {
  const entries = Object.entries(attributes).map(([name, value]) => [
    camelize(name),
    value === '' || value,
  ])
  const { refresh, ...options } = Object.fromEntries(entries) as VisualEditingOptions
  if (!refresh) return options
  // A refresh ends when the fresh content is on the page, and Vue renders it a moment later.
  return { ...options, refresh: (update) => Promise.resolve(refresh(update)).finally(nextTick) }
}

/** Turns visual editing on while it is mounted. The overlay's code is fetched only then. */
export const VisualEditing: DefineSetupFnComponent<VisualEditingOptions> =
  /* @__PURE__ */ defineComponent<VisualEditingOptions>(
    (_, { attrs }) => {
      const site = { contexts: { vue: getCurrentInstance()?.appContext } }
      let session: RunningSession | undefined
      onMounted(() => {
        session = loadSession(
          import('../session/run-session.js').then(
            ({ runSession }) =>
              () =>
                runSession(() => optionsOf(attrs), site),
          ),
        )
      })
      onUpdated(() => session?.update())
      onScopeDispose(() => session?.stop())
      return () => null
    },
    { name: 'VisualEditing', inheritAttrs: false },
  )
