// The studio's half of saving together with the preview. The page keeps it told of what it has not
// sent yet, with a copy, so that the studio can say "unsaved", and save it if the page cannot.

import { createListeners } from '@inkpath/stega-encoder/internal'
import type { Transaction } from '../../protocol/documents.js'
import { BridgeError, createPending } from '../../protocol/failures.js'
import type { PreviewMessages } from '../../protocol/messages.js'
import type { PreviewSession } from '../../protocol/studio-half.js'
import type { DocumentStore } from '../store/document-store.js'
import { whyUnsaved } from '../store/flush.js'
import { linkOf } from '../store/store-link.js'

/** A page of version 0.1 cannot be asked. It sends its typing after a pause of 300 ms. */
const OLD_PAGE_PAUSE_MS = 450
/** A page with unsent edits repeats that. After this long a silence, it has gone for good. */
const RETURN_MS = 10_000

export function gatherTyping(store: DocumentStore, save: (transaction: Transaction) => unknown) {
  const answers = createPending<PreviewMessages['flushed']>()
  const reports = createListeners<'heard' | 'gone'>()
  let session: PreviewSession | undefined
  /** This page has a store, and so answers `flush`. */
  let heard = false
  let typing = false
  let refused = false
  let copies: Transaction[] = []
  let refusals: NonNullable<PreviewMessages['unsaved']['refusals']> = []
  let timer: ReturnType<typeof setTimeout> | undefined
  let lastId = 0

  function setTyping(next: boolean) {
    clearTimeout(timer)
    typing = next
    if (typing) timer = setTimeout(giveUp, RETURN_MS)
    linkOf(store)?.hearPreview({ typing, refused })
  }

  /** The edits are still in the page's storage, but there is no use in waiting for them. */
  function giveUp() {
    copies = []
    refused = false
    setTyping(false)
    reports.notify('gone')
  }

  function saveCopies() {
    for (const transaction of copies.splice(0)) save(transaction)
  }

  const nextReport = () =>
    new Promise<'heard' | 'gone'>((resolve) => {
      const stop = reports.add((report) => {
        stop()
        resolve(report)
      })
    })

  async function askPage(): Promise<void> {
    const asked = session
    if (heard) {
      const id = ++lastId
      asked!.send({ type: 'flush', payload: { id } })
      const { error } = await answers
        .wait(id, 'The preview did not save in time.')
        .catch((cause) => {
          if (asked === session) throw cause
          return { error: undefined }
        })
      if (error) throw new BridgeError(error.code, error.message)
      if (asked !== session) await askPage()
    } else if (typing) {
      if ((await nextReport()) === 'heard') return askPage()
      throw new BridgeError('unavailable', 'The preview has gone, with edits that it had not sent.')
    } else if (asked?.id && !asked.capabilities.includes('flush')) {
      await new Promise((resolve) => setTimeout(resolve, OLD_PAGE_PAUSE_MS))
      if (store.state.saving === 'saved') return
      await store.flush()
      await askPage()
    }
  }

  return {
    saveCopies,
    async flush() {
      await store.flush()
      let stop = () => {}
      // The page would hear of a failing CMS only when its own request times out.
      await new Promise((resolve, reject) => {
        stop = store.onState((state) => state.error && reject(whyUnsaved(state)))
        askPage().then(resolve, reject)
      }).finally(() => stop())
      await store.flush()
    },
    unsaved(report: PreviewMessages['unsaved']) {
      heard = true
      copies = report.transactions
      refused = Boolean(report.refused)
      refusals = report.refusals ?? refusals
      // After a reload or a lost connection, the page turns out to have them still.
      const shown = new Set(report.refusals?.map(({ transaction }) => transaction.id))
      store.state.refused
        .filter(({ transaction }) => shown.has(transaction.id))
        .forEach(store.dismiss)
      if (report.leaving) saveCopies()
      setTyping(report.typing)
      reports.notify('heard')
    },
    flushed: (answer: PreviewMessages['flushed']) => answers.settle(answer.id, answer),
    onSession(next: PreviewSession | undefined) {
      session = next
      heard = refused = false
      for (const { transaction, message } of refusals.splice(0))
        linkOf(store)?.listRefused(transaction, message)
      linkOf(store)?.hearPreview({ typing, refused })
      answers.failAll('The preview has gone.')
    },
    destroy: giveUp,
  }
}
