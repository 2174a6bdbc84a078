import type { PreviewConnection } from '../preview/preview-connection.js'
import type { DocumentStore } from '../store/document-store.js'
import { keyOf } from '../store/replicas.js'

/** A change that already shows can still alter a query's order or matches, but that can wait. */
const PAUSE_MS = 500

/** Runs a query again after changes, once the CMS has them: sooner, it would not see them. */
export function rerunWhenSaved(
  connection: PreviewConnection,
  store: DocumentStore,
  run: () => void,
) {
  const unsavedInStudio = new Set<string>()
  let due: 'now' | 'after a pause' | undefined
  let timer: ReturnType<typeof setTimeout> | undefined

  function schedule() {
    clearTimeout(timer)
    if (!due || store.state.saving !== 'saved' || unsavedInStudio.size) return
    timer = setTimeout(
      () => {
        due = undefined
        run()
      },
      due === 'now' ? 0 : PAUSE_MS,
    )
  }

  function request(urgent: boolean) {
    due = urgent ? 'now' : (due ?? 'after a pause')
    schedule()
  }

  const stops = [
    store.onState(schedule),
    connection.on('snapshot', (snapshot) => {
      unsavedInStudio[snapshot.unsaved ? 'add' : 'delete'](keyOf(snapshot))
      request(false)
    }),
    connection.onStatus(() => {
      unsavedInStudio.clear()
      schedule()
    }),
    () => clearTimeout(timer),
  ]
  return { request, stop: () => stops.forEach((stop) => stop()) }
}
