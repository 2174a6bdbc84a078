import type { FieldHistory } from './field-history.js'
import { findValue } from './find-value.js'
import type { Place } from './places.js'

interface Reading {
  /** What the site rendered. */
  original: string
  /** The static text before the value, or `undefined` where the value is transformed. */
  prefix?: string
  /** What the place shows now. */
  text: string
}

/** Writes values into the places that show them as they are. */
export function createPlaceWriter() {
  // Each place is judged once, lest a keystroke happen to match a piece of a transformed value.
  const readings = new WeakMap<Place, Reading>()

  function read(place: Place, history: FieldHistory, expected?: string): Reading {
    const span = findValue(history, place, expected)
    // From here on the whole value stands before the mark.
    if (span?.taken) place.write(place.text + place.after.slice(0, span.taken), span.taken)
    const reading = { original: place.text, text: place.text, prefix: span?.prefix }
    readings.set(place, reading)
    return reading
  }

  return {
    /** Tells whether the place shows the value now. `expected` is what it showed, most likely. */
    show(place: Place, history: FieldHistory, value: string, expected?: string): boolean {
      const known = readings.get(place)
      const reading = known?.text === place.text ? known : read(place, history, expected)
      // The page may have been ahead of the store.
      if (value) reading.prefix ??= history.prefixes.find((prefix) => prefix + value === place.text)
      if (reading.prefix === undefined) return false
      reading.text = reading.prefix + value
      if (reading.text !== place.text) place.write(reading.text)
      return true
    },
    /** Gives the place back the text that the site rendered. */
    restore(place: Place) {
      const reading = readings.get(place)
      if (reading?.text === place.text) place.write((reading.text = reading.original))
    },
  }
}
