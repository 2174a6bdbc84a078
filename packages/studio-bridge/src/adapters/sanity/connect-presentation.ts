import { isRecord } from '@inkpath/stega-encoder/internal'
import type { AdapterHost, StudioLink } from '../../protocol/adapter.js'
import type { Transaction } from '../../protocol/documents.js'
import { BridgeError } from '../../protocol/failures.js'
import type { Capability } from '../../protocol/messages.js'
import { createChannel, DOMAIN, timedOut, watchSilence, type Data } from './channel.js'
import type { createWriter } from './create-writer.js'
import { createLiveQueries } from './live-queries.js'
import type { SanityOptions } from './options.js'
import { translatePreview } from './preview-messages.js'
import { createRefresh } from './refresh.js'
import { createSnapshots } from './snapshots.js'
import { noteStoredView } from './stored-view.js'
import { translateStudio } from './studio-messages.js'
import { isSameView, readView, showsPublished, showsVersion, type SanityView } from './versions.js'

const FEATURE_TRIES = 3

export function connectPresentation(host: AdapterHost, options: SanityOptions): StudioLink {
  const { projectId, onViewChange } = options
  let view: SanityView | undefined
  /** Assumed until the Studio says otherwise, so that edits kept over a reload are not refused. */
  let optimistic = true
  let declared: string | undefined
  let greeted: Promise<unknown> | undefined
  let writer: ReturnType<typeof createWriter> | undefined

  const channel = createChannel(host, 'overlays', {
    onOpen: greet,
    onClose: () => host.setStatus({ state: 'connecting' }),
    onMessage(type, data) {
      silence.hear()
      handlers.get(type)?.(data)
    },
  })
  const snapshots = createSnapshots(host, channel)
  const queries = createLiveQueries(host, options)
  const refresh = createRefresh(host, channel)
  const studio = translateStudio(host, channel)
  const preview = translatePreview(host, channel, snapshots)
  const silence = watchSilence(channel, reportSilence)
  const handlers = new Map(
    Object.entries({
      ...studio.handlers,
      'presentation/focus': preview.takeFocus,
      'presentation/refresh': refresh.start,
      'presentation/perspective': takeView,
      'presentation/snapshot-event': snapshots.takeEvent,
    }),
  )

  const editable = () => optimistic && !(view && showsVersion(view))

  function declare() {
    const capabilities: Capability[] = ['focus']
    if (projectId) capabilities.push('queries')
    // The writer reads a document again before each write, so texts are merged there.
    if (editable()) capabilities.push('snapshots', 'mutations', 'textEdits')
    if (!channel.open || declared === String(capabilities)) return
    declared = String(capabilities)
    host.setStatus({ state: 'connected' }, capabilities)
  }

  function greet() {
    const handles = Boolean(onViewChange)
    const asked = { handlesPerspectiveChange: handles, handlesVariantChange: handles }
    greeted = Promise.all([
      channel.request('visual-editing/fetch-perspective', asked).then(takeView, (error) => {
        if (timedOut(error) && !view) takeView({ perspective: 'drafts' })
      }),
      askFeatures(),
    ])
    declared = undefined
    optimistic = true
    declare()
    studio.catchUp()
    preview.greet()
  }

  /** Silence means an old Studio, or one whose handlers are still loading. */
  async function askFeatures(tries = FEATURE_TRIES): Promise<void> {
    try {
      const { features } = await channel.request('visual-editing/features')
      optimistic = isRecord(features) && features.optimistic === true
    } catch (error) {
      if (!timedOut(error)) return
      if (tries > 1) return askFeatures(tries - 1)
      optimistic = false
    }
    declare()
  }

  function takeView(data: Data) {
    const next = readView(data)
    const previous = view
    if (!next || (previous && isSameView(previous, next))) return
    view = next
    queries.setView(next)
    preview.setView(next)
    host.emit('perspective', { perspective: showsPublished(next) ? 'published' : 'drafts' })
    declare()
    if (onViewChange) void followView(next, Boolean(previous))
  }

  async function followView(next: SanityView, switched: boolean) {
    try {
      await onViewChange?.(next)
      if (noteStoredView(next) || switched) host.emit('update', { source: 'perspective' })
    } catch (error) {
      console.error('Inkpath: onViewChange failed.', error)
    }
  }

  function reportSilence() {
    const diagnosis = channel.open
      ? ({ code: 'lost', message: 'Sanity Studio stopped answering. Reload it.' } as const)
      : ({
          code: 'no-studio',
          message: `No Presentation tool answered. Check that its allowOrigins lists ${location.origin}.`,
        } as const)
    channel.close()
    host.setStatus({ state: 'disconnected', diagnosis })
  }

  async function mutate(transaction: Transaction) {
    const shown = snapshots.shown()
    const [module] = await Promise.all([import('./create-writer.js'), greeted])
    if (!channel.open) throw new BridgeError('unavailable', 'Sanity Studio is not connected.')
    if (!editable()) {
      throw new BridgeError(
        'refused',
        'Only drafts can be edited in the page. Use the Studio form.',
      )
    }
    writer ??= module.createWriter(channel, snapshots, options.liveEdit)
    return writer(transaction, shown)
  }

  return {
    receive(message) {
      channel.receive(message)
      queries.receive(message)
      // A Studio that expects the page at another origin asks, so as to tell its user.
      if (isRecord(message) && message.type === 'presentation/status' && !channel.open) {
        const data = { origin: location.origin }
        host.post({ domain: DOMAIN, type: 'visual-editing/status', data })
      }
    },
    send: {
      ...preview.send,
      refreshing({ pending }) {
        if (!pending) refresh.end()
      },
      ...(projectId && { listen: queries.listen, unlisten: queries.unlisten }),
    },
    request: { load: snapshots.load, mutate },
    close() {
      for (const part of [silence, queries, refresh, preview]) part.stop()
      channel.close()
    },
  }
}
