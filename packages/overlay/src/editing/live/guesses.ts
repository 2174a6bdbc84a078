import { looksAlike } from '@inkpath/studio-bridge/internal'
import { MARKED_ATTRIBUTES } from '../../page/attributes.js'
import type { FieldHistory } from './field-history.js'
import { findValue } from './find-value.js'
import type { Place } from './places.js'

/** What the site rendered in a place, and what has been written over it. */
export interface Guess {
  /** The site's text. */
  original: string
  /** The field's value that was recognised in it, if any. */
  value?: string
  /** The static text before the value, or `undefined` where the value is transformed. */
  prefix?: string
  /** What the place shows now. */
  text: string
  /** The site rendered it while the field was being edited. */
  late: boolean
  /** How often the site had written to the holder by then. */
  writes: number
}

interface Holder {
  /** By the site. */
  writes: number
  /** Its text after the last write of ours, and before a guess was last taken back. */
  left?: string | null
  withdrawn?: string | null
}

/** Writes values into the places that show them as they are, and can take each write back. */
export class Guesses {
  /** What the site has been seen to do to text nodes that it keeps. */
  private readonly site = { writes: false, repeatsGuess: false, restoresGuess: false }
  // Each place is judged once, lest a keystroke happen to match a piece of a transformed value.
  private readonly known = new WeakMap<Place, Guess>()
  private readonly holders = new WeakMap<Node, Holder>()
  /** A site that renders the very text that was guessed changes nothing else that could be seen. */
  private readonly observer = new MutationObserver((records) => this.countWrites(records))

  constructor(signal: AbortSignal) {
    signal.addEventListener('abort', () => this.observer.disconnect())
  }

  /** A virtual DOM compares with its own last render, and a morphing library with the page. */
  get siteMayIgnoreDom(): boolean {
    const { writes, repeatsGuess, restoresGuess } = this.site
    return repeatsGuess || (writes && !restoresGuess)
  }

  /** `undefined` if the place has not been read since the site last wrote to it. */
  at(place: Place): Guess | undefined {
    this.countWrites(this.observer.takeRecords())
    const guess = this.known.get(place)
    const writes = this.holders.get(place.holder)?.writes
    return guess?.text === place.text && guess.writes === writes ? guess : undefined
  }

  /** Looks for the field's value in what the site rendered. `expected` is the most likely one. */
  read(place: Place, history: FieldHistory, expected: string | undefined, late: boolean): Guess {
    const { writes } = this.watch(place.holder)
    const span = findValue(history, place, expected)
    // From here on the whole value stands before the mark.
    if (span?.taken) this.write(place, place.text + place.after.slice(0, span.taken), span.taken)
    const { text } = place
    const guess = { original: text, text, value: span?.value, prefix: span?.prefix, late, writes }
    this.known.set(place, guess)
    return guess
  }

  /** Tells whether the place shows the value now. */
  show(place: Place, guess: Guess, { prefixes }: FieldHistory, value: string): boolean {
    // The site may have rendered the new value before the store heard of it.
    if (value && guess.prefix === undefined) {
      guess.prefix = prefixes.find((prefix) => prefix + value === place.text)
      if (guess.prefix !== undefined) guess.value = value
    }
    if (guess.prefix === undefined) return false
    guess.text = guess.prefix + value
    if (guess.text !== place.text) this.write(place, guess.text)
    return true
  }

  /** Gives the place back the text that the site rendered. */
  withdraw(place: Place) {
    const guess = this.at(place)
    if (!guess || guess.text === guess.original) return
    // One that looks alike is taken back before the site has had its turn, which tells nothing.
    if (!looksAlike(guess.text, guess.original)) {
      this.watch(place.holder).withdrawn = place.holder.nodeValue
    }
    this.write(place, (guess.text = guess.original))
  }

  /** Takes what the place shows for the site's own text. */
  accept(place: Place) {
    const guess = this.at(place)
    if (guess?.prefix === undefined) return void this.known.delete(place)
    const value = guess.text.slice(guess.prefix.length)
    Object.assign(guess, { original: guess.text, value, late: false })
  }

  private write(place: Place, text: string, taken?: number) {
    place.write(text, taken)
    this.observer.takeRecords()
    this.watch(place.holder).left = place.holder.nodeValue
  }

  private watch(holder: Text | Attr) {
    if (!this.holders.has(holder)) {
      this.holders.set(holder, { writes: 0 })
      if (holder instanceof Text) this.observer.observe(holder, { characterData: true })
      else this.observer.observe(holder.ownerElement!, { attributeFilter: MARKED_ATTRIBUTES })
    }
    return this.holders.get(holder)!
  }

  private countWrites(records: MutationRecord[]) {
    for (const { target, attributeName: name } of records) {
      const holder = name ? (target as Element).getAttributeNode(name) : target
      const watched = holder && this.holders.get(holder)
      if (!watched) continue
      watched.writes++
      this.site.writes = true
      this.site.repeatsGuess ||= watched.left === holder.nodeValue
      this.site.restoresGuess ||= watched.withdrawn === holder.nodeValue
    }
  }
}
