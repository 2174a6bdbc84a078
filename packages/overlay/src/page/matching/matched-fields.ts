// Turns spots into what the page's index holds. A matched text gets parts with empty marks, so that
// all that follows treats it as a marked one. A doubtful one gets no node, so nothing can write it.

import type { EditInfo } from '@inkpath/stega-encoder'
import type { Reading } from '@inkpath/studio-bridge'
import type { Found } from '../field-table.js'
import { readingKey, type MarkedValue } from '../field.js'
import { append, type Candidate, type Entry } from './catalog.js'
import { hasChoices, type Spot } from './find-spots.js'

/** The spots of one text node or attribute, as they were last given to the index. */
interface Held {
  text: string
  spots: Spot[]
  value: MarkedValue
}

const isShown = (spot: Spot) => spot.chosen ?? (!spot.reading && hasChoices(spot))

export class MatchedFields {
  byElement = new Map<Element, Found[]>()
  /** The spot behind each field that the editor has yet to choose. */
  readonly doubts = new WeakMap<EditInfo, Spot>()
  /** All edit info that came from sources. */
  readonly infos = new WeakSet<EditInfo>()
  private readonly held = new WeakMap<Node, Held>()
  private readonly dates = new WeakMap<Entry, Reading>()

  /** The spots of a holder that shows what live text wrote, and not what the site rendered. */
  overwritten(holder: Node): Spot[] | undefined {
    const held = this.held.get(holder)
    const shown = holder.nodeValue
    return held && held.value.shown === shown && held.text !== shown ? held.spots : undefined
  }

  /** Gives the elements whose fields have changed. Pauses at each spot. */
  *replaceWith(spots: Spot[]): Generator<undefined, Element[]> {
    const byHolder = new Map<Text | Attr, Spot[]>()
    const next = new Map<Element, Found[]>()
    const shown = spots.filter(isShown)
    for (const spot of shown) yield void (spot.holder && append(byHolder, spot.holder, spot))
    for (const [holder, own] of byHolder) {
      for (const found of this.foundIn(holder, own)) append(next, own[0]!.branch.element, found)
      yield
    }
    for (const spot of shown) {
      const { element } = spot.branch
      // A picture opens its `alt`, as it does with marks.
      const isTaken = spot.candidates[0]!.form === 'file' && next.has(element)
      if (!spot.holder && !isTaken) append(next, element, { reading: this.readingOf(spot) })
    }

    const isSame = (a: Found[], b: Found[] = []) =>
      a.length === b.length &&
      a.every(({ reading, part }, at) => reading === b[at]!.reading && part === b[at]!.part)
    const changed = [...this.byElement.keys()].filter((element) => !next.has(element))
    for (const [element, found] of next)
      if (!isSame(found, this.byElement.get(element))) changed.push(element)
    this.byElement = next
    return changed
  }

  private readingOf(spot: Spot): Reading {
    const reading = spot.chosen ? this.readingFor(spot.chosen) : this.doubtAbout(spot)
    this.infos.add(reading.info)
    return reading
  }

  private readingFor({ entry, form }: Candidate): Reading {
    if (form !== 'date') return entry.reading
    // Live text must not take a formatted date for its value.
    const { info, node } = entry.reading
    if (!this.dates.has(entry))
      this.dates.set(entry, { info: { ...info, derived: true } as EditInfo, node })
    return this.dates.get(entry)!
  }

  private doubtAbout(spot: Spot): Reading {
    const text = spot.holder?.nodeValue!.slice(spot.start, spot.end) ?? ''
    const info = { candidates: spot.candidates.length, text } as EditInfo
    this.doubts.set(info, spot)
    return { info }
  }

  private foundIn(holder: Text | Attr, spots: Spot[]): Found[] {
    const text = holder.nodeValue!
    const readings = spots.map((spot) => this.readingOf(spot))
    // The page shows only a piece of the value, so there is nothing to write it into.
    if (spots.length === 1 && spots[0]!.chosen?.form === 'piece') return [{ reading: readings[0]! }]

    let { value } = this.held.get(holder) ?? {}
    const foundOf = ({ parts }: MarkedValue) =>
      parts.map((part) => ({ reading: part.reading!, part }))
    // It has changed during this pass: by live text, or by the site, and then another pass follows.
    if (text !== spots[0]!.text) return value?.shown === text ? foundOf(value) : []
    const isSame = (reading: Reading, at: number) =>
      readingKey(reading) === readingKey(value!.parts[at]!.reading!)
    // Live text remembers what it wrote by part, so a part lasts while it means the same.
    if (value?.shown === text && value.parts.length === spots.length && readings.every(isSame)) {
      for (const [at, { reading }] of value.parts.entries()) {
        if (this.doubts.has(reading!.info)) this.doubts.set(reading!.info, spots[at]!)
      }
    } else {
      const fresh: MarkedValue = {
        holder,
        parts: [],
        tail: text.slice(spots.at(-1)!.end),
        shown: text,
      }
      fresh.parts = spots.map(({ end }, at) => ({
        value: fresh,
        text: text.slice(spots[at - 1]?.end ?? 0, end),
        mark: '',
        reading: readings[at],
      }))
      this.held.set(holder, { text, spots, value: (value = fresh) })
    }
    return foundOf(value)
  }
}
