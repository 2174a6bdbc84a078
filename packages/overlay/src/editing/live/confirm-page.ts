// By its revisions a page may be up to date and still be wrong: it was rendered before its document
// loaded, a cache answered its refresh, or a framework saw no reason to overwrite a guess. So a page
// that should be right is compared with its documents. What looks wrong gets one more refresh, and
// whatever the site renders then is its last word.

import { documentKey, isSameDocument, onAbort } from '@inkpath/stega-encoder/internal'
import type { DocumentRef } from '@inkpath/studio-bridge'
import { looksAlike } from '@inkpath/studio-bridge/internal'
import type { EditingContext } from '../editing-context.js'
import { looksStale, misplacedIn } from './compare-page.js'
import type { Histories } from './field-history.js'
import type { Guesses } from './guesses.js'
import { handOver } from './hand-over.js'
import { placesOf, type Place } from './places.js'

/** A framework may render a moment after its refresh has resolved. */
const RENDER_MS = 400

export function confirmPage(context: EditingContext, guesses: Guesses, histories: Histories) {
  const { state, controller, onPage, values, freshness, signal } = context
  /** What looked wrong when a refresh was last asked for. It outlasts a reload, lest that loop. */
  const doubts: Map<string, string> = new Map(
    handOver<[string, string]>('inkpath:doubts', signal, () => [...doubts]).filter(Array.isArray),
  )
  /** Those that are behind wait here until they should be right. */
  const unchecked = new Map<string, DocumentRef>()
  /** Those whose guesses are taken back as their refresh begins. */
  const doubted = new Map<string, DocumentRef>()
  let timer: ReturnType<typeof setTimeout> | undefined

  const placesIn = (document: DocumentRef) =>
    placesOf(context, document.id).places.filter(({ node }) => isSameDocument(node, document))

  /** The document, if the page should by now be a true render of it. */
  function settled(document: DocumentRef) {
    if (freshness.published || freshness.isBehind(document) || !values.isSaved(document)) return
    return values.documents.get(documentKey(document))?.latest.value ?? undefined
  }

  /** Locks the arrays that the page shows in another order. Gives the places that tell so. */
  function lockMisplaced(document: DocumentRef): Place[] {
    const value = settled(document)
    if (!value) return []
    const found = placesIn(document).flatMap((place) => {
      const array = misplacedIn(place, value)
      return array ? { place, array } : []
    })
    freshness.misplace(
      document,
      found.map(({ array }) => array),
    )
    return found.map(({ place }) => place)
  }

  const isGuessed = (place: Place) => (guesses.at(place)?.original ?? place.text) !== place.text

  /**
   * A site that leaves a guess standing either agrees with it, or rendered the same as before and
   * never looked. Only a render on its own text tells which. It is the same if it cuts the value.
   */
  function isUnsure(place: Place): boolean {
    if (!isGuessed(place)) return false
    const { late, original, text } = guesses.at(place)!
    const neverLooks = guesses.siteMayIgnoreDom || freshness.rendersLive(place.node.id)
    return late || looksAlike(original, text) || (neverLooks && text.startsWith(original))
  }

  function endGuessing(document: DocumentRef) {
    for (const place of placesIn(document)) {
      if (isUnsure(place)) guesses.withdraw(place)
      guesses.accept(place)
      histories.forget(place.node)
    }
  }

  function judge(key: string, document: DocumentRef) {
    const value = settled(document)
    if (value || !values.documents.get(key)?.latest.value) unchecked.delete(key)
    if (!value) return
    const misplaced = lockMisplaced(document)
    // A live query has overwritten its own places. Any other is the site's to confirm.
    const isOpen = freshness.rendersLive(document.id) ? isGuessed : isUnsure
    const wrong = placesIn(document).filter(
      (place) => isOpen(place) || misplaced.includes(place) || looksStale(place, value),
    )
    const doubt = wrong.map(({ node, text }) => `${node.path} ${text.length}`).join()
    if (doubt && doubt !== doubts.get(key)) {
      doubts.set(key, doubt)
      doubted.set(key, document)
      return freshness.doubt(document)
    }
    if (!doubt) doubts.delete(key)
    endGuessing(document)
    if (misplaced.length) freshness.failRefresh()
  }

  function judgeSoon() {
    if (!unchecked.size) return
    timer ??= setTimeout(() => {
      timer = undefined
      for (const [key, document] of unchecked) {
        if (freshness.refresh === 'done') judge(key, document)
      }
    }, RENDER_MS)
  }

  function check(document: DocumentRef) {
    unchecked.set(documentKey(document), document)
    lockMisplaced(document)
    judgeSoon()
  }

  function checkLoaded(ids?: ReadonlySet<string>) {
    for (const { ref } of values.documents.values()) if (ids?.has(ref.id) ?? true) check(ref)
  }

  onPage('change', ({ document, previous }) => {
    if (previous !== undefined && freshness.isBehind(document)) {
      doubts.delete(documentKey(document))
      doubted.delete(documentKey(document))
    }
    check(document)
  })

  let refreshing = false
  onPage('progress', () => {
    const before = refreshing
    refreshing = freshness.refresh === 'running'
    if (refreshing && !before) {
      doubted.forEach(endGuessing)
      doubted.clear()
    } else if (before && !refreshing) {
      clearTimeout(timer)
      timer = undefined
      checkLoaded()
    }
    judgeSoon()
  })
  state.on('render', checkLoaded)
  // Elements with an edit attribute hold no mark, so `render` does not tell of them.
  controller.on('editables', () => checkLoaded())
  onAbort(signal, () => clearTimeout(timer))
  checkLoaded()
}
