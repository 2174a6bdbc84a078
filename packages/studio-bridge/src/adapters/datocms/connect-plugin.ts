import { attempt, isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost, StudioLink } from '../../protocol/adapter.js'
import type { DocumentRef } from '../../protocol/documents.js'
import { ANY_PROJECT, itemOf, type RecordUrls } from './markup.js'
import { connectPenpal, type Methods } from './penpal.js'

const PING_MS = 1000

/** The plugin's pattern for its project's editing URLs. */
function patternIn(result: unknown): RegExp {
  const { source, flags } = (result as { editUrlRegExp: RegExp }).editUrlRegExp
  return new RegExp(source ?? ANY_PROJECT, flags)
}

export function connectPlugin(host: AdapterHost, records: RecordUrls): StudioLink {
  const state = { clickToEditEnabled: false, path: '/' }
  let documents: DocumentRef[] = []
  let pattern = ANY_PROJECT
  let pinging: ReturnType<typeof setInterval> | undefined
  let reporting = false

  const flash = ({ scrollToNearestTarget, itemId }: Record<string, unknown>) =>
    host.emit('flash', {
      id: typeof itemId === 'string' ? itemId : undefined,
      scroll: Boolean(scrollToNearestTarget),
    })

  const methods: Methods = {
    navigateTo({ path }) {
      if (typeof path === 'string') host.emit('navigate', { type: 'push', url: path })
    },
    flashAll: flash,
    flashItem: flash,
    setClickToEditEnabled(argument) {
      host.emit('toggle', { enabled: Boolean(argument.enabled) })
      if (argument.enabled && isRecord(argument.flash)) flash(argument.flash)
    },
  }

  const plugin = connectPenpal(host, methods, () =>
    plugin.call('onInit', [], (result) => {
      pattern = attempt(() => patternIn(result)) ?? ANY_PROJECT
      pinging = setInterval(() => plugin.call('onPing'), PING_MS)
      host.setStatus({ state: 'connected' }, ['focus'])
    }),
  )

  /** Changes that come together, as on connecting, make one report. */
  function report(change?: Partial<typeof state>) {
    Object.assign(state, change)
    if (reporting) return
    reporting = true
    queueMicrotask(() => {
      reporting = false
      const ids = new Map<string, Set<string>>()
      for (const { id } of documents) {
        for (const url of records.get(id) ?? []) {
          // The plugin's pattern needs a field, and any will do.
          const environment = itemOf(`${url}#fieldPath=id`, pattern)?.environment
          if (environment) ids.set(environment, (ids.get(environment) ?? new Set<string>()).add(id))
        }
      }
      const lists = [...ids].map(([environment, items]) => [environment, [...items]] as const)
      plugin.call('onStateChange', [{ ...state, itemIdsPerEnvironment: Object.fromEntries(lists) }])
    })
  }

  return {
    receive: plugin.receive,
    send: {
      focus({ info }) {
        const item = itemOf(info.href, pattern)
        if (!item) return false
        plugin.call('openItem', [item])
      },
      toggle: ({ enabled }) => report({ clickToEditEnabled: enabled }),
      navigate: ({ url }) => report({ path: url }),
      documents(page) {
        documents = page.documents
        report()
      },
    },
    close() {
      clearInterval(pinging)
      plugin.close()
    },
  }
}
