// Remembers where in the page the fields were that the editor worked on, so that one that is
// cleared can be found again after the site has rendered it anew, or after a reload. Only addresses
// are stored, never content.

import { attempt } from '@inkpath/stega-encoder/internal'
import { selectorOf, tabStorage } from '@inkpath/studio-bridge/internal'
import { descendantsOf, lineageOf } from './composed-tree.js'
import {
  isEmpty,
  pageAddress,
  PLACES_KEY,
  type Adoption,
  type EmptyFields,
} from './empty-fields.js'
import type { Field } from './field.js'
import type { PageIndex } from './page-index.js'

interface Note extends Adoption {
  address: string
  selector: string
  /** The fields nearby. If others stand there now, the items have moved. */
  witnesses: string[]
}

const MAX_NOTES = 100

/** How far a witness is looked for: in ancestors, and in elements of each. */
const [LEVELS, ELEMENTS] = [3, 200]

const SELF = ''

/** The keys of the two fields before the element and the two after it, around `SELF`. */
function witnessesOf(element: Element, page: PageIndex): string[] {
  for (const ancestor of lineageOf(element).slice(1, LEVELS + 1)) {
    const keys = []
    let count = 0
    for (const other of descendantsOf(ancestor)) {
      if (++count > ELEMENTS) break
      const field = page.fieldsOf(other)[0]
      if (other === element) keys.push(SELF)
      // An empty field cannot vouch, because it waits for witnesses itself.
      else if (field?.parts[0]?.text.trim()) keys.push(field.key)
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
      const { reading, attribute } = adoption
      const address = pageAddress()
      const note = {
        reading,
        attribute,
        address,
        selector,
        witnesses: witnessesOf(field.element, page),
      }
      const id = [address, selector, attribute].join()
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
          const element = note.address === pageAddress() && document.querySelector(note.selector)
          if (
            element &&
            isEmpty(element, note.attribute) &&
            agrees(note, witnessesOf(element, page))
          )
            empties.offer(element, note)
        })
      }
    },
  }
}
