// Remembers where in the page the fields were that the editor worked on, so that one that is
// cleared can be found again after the site has rendered it anew, or after a reload. Only addresses
// are stored, never content.

import { attempt } from '@inkpath/stega-encoder/internal'
import { selectorOf } from '@inkpath/studio-bridge/fields/internal'
import { tabStorage } from '@inkpath/studio-bridge/internal'
import { descendantsOf, lineageOf } from './composed-tree.js'
import {
  isEmpty,
  pageAddress,
  PLACES_KEY,
  type Adoption,
  type EmptyFields,
} from './empty-fields.js'
import { readingKey, type Field } from './field.js'
import type { PageIndex } from './page-index.js'

interface Note extends Adoption {
  address: string
  selector: string
  /** The fields nearby. If others stand there now, the items have moved. */
  witnesses: string[]
  /** Of rich text, whose tags change: the index of each element on the way to its first text. */
  steps?: number[]
}

const MAX_NOTES = 100

/** How far a witness is looked for: in ancestors, and in elements of each. */
const [LEVELS, ELEMENTS] = [3, 200]

const SELF = ''

/** The keys of the two fields before the element and the two after it, around `SELF`. */
function witnessesOf(element: Element, page: PageIndex, own: Field[] = []): string[] {
  for (const ancestor of lineageOf(element).slice(1, LEVELS + 1)) {
    const keys = []
    let count = 0
    for (const other of descendantsOf(ancestor)) {
      if (++count > ELEMENTS) break
      const field = page.fieldsOf(other)[0]
      if (other === element) keys.push(SELF)
      // An empty field cannot vouch, because it waits for witnesses itself.
      else if (field?.parts[0]?.text.trim() && !own.includes(field)) keys.push(field.key)
    }
    const at = keys.indexOf(SELF)
    if (at >= 0 && keys.length > 1) return keys.slice(Math.max(0, at - 2), at + 3)
  }
  return [SELF]
}

/** A witness may have been cleared or filled since. Those that both lists have must stand alike. */
function agrees({ witnesses: then, reading }: Note, now: string[]): boolean {
  const shared = then.filter((key) => now.includes(key))
  if (shared.length > 1) return shared.join() === now.filter((key) => then.includes(key)).join()
  return now.length === 1 && !reading.node?.path.includes('[')
}

/** Where rich text starts. A table of contents repeats some of its runs, but does not hold all. */
function startOf(runs: Field[], near: Element): Element {
  const count = (fields: Field[]) => new Set(fields.map(({ key }) => key)).size
  const scopes = lineageOf(near).map((scope) => runs.filter((run) => scope.contains(run.element)))
  return (scopes.find((within) => count(within) === count(runs)) ?? []).reduce(
    (first, { element }) =>
      first.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_PRECEDING ? element : first,
    near,
  )
}

const stepsTo = (element: Element) =>
  lineageOf(element)
    .reverse()
    .map((step) => [...step.parentNode!.children].indexOf(step))

/** The innermost empty element on the way: the site's blank paragraph, or else what would hold it. */
function emptyAlong(steps: number[]): Element | undefined {
  let at: ParentNode | undefined = document
  return steps
    .map((index) => (at = at?.children[index]) as Element | undefined)
    .findLast((element) => element && !element.matches('br') && isEmpty(element))
}

export function rememberFields(page: PageIndex, empties: EmptyFields) {
  const storage = tabStorage(window)
  const notes = new Map(
    attempt(() => new Map<string, Note>(JSON.parse(storage.getItem(PLACES_KEY)!))),
  )

  return {
    note(field: Field) {
      const adoption = empties.adoptionFor(field)
      const selector = adoption && field.element.isConnected && selectorOf(field.element)
      if (!selector) return
      const { reading, attribute, rich } = adoption
      const runs = rich ? empties.fieldsWithin(reading.node!) : []
      const element = startOf(runs, field.element)
      const address = pageAddress()
      const note = {
        reading,
        attribute,
        address,
        selector,
        witnesses: witnessesOf(element, page, runs),
        ...(rich && { rich, steps: stepsTo(element) }),
      }
      const ownId = [address, selector, attribute].join()
      const id = rich ? address + readingKey(reading) : ownId
      // The run was noted by itself if its document had not loaded.
      if (rich) notes.delete(ownId)
      if (JSON.stringify(notes.get(id)) === JSON.stringify(note)) return
      notes.delete(id)
      notes.set(id, note)
      if (notes.size > MAX_NOTES) notes.delete(notes.keys().next().value!)
      attempt(() => storage.setItem(PLACES_KEY, JSON.stringify([...notes])))
    },
    /** Gives the empty elements of this page their fields back. */
    recall() {
      for (const note of notes.values()) {
        attempt(() => {
          const { address, selector, steps, witnesses, reading } = note
          if (address !== pageAddress()) return
          const element = steps ? emptyAlong(steps) : document.querySelector(selector)
          // Rich text can be so long or so deep that no witness was in reach.
          const isSure = steps && (witnesses.length < 2 || !reading.node!.path.includes('['))
          if (
            element &&
            isEmpty(element, note.attribute) &&
            (isSure || agrees(note, witnessesOf(element, page)))
          )
            empties.offer(element, note)
        })
      }
    },
  }
}
