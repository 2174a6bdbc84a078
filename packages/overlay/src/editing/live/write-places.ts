import type { FieldHistory } from './field-history.js'
import { findValue } from './find-value.js'
import type { Place } from './places.js'

interface Written {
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
  const written = new WeakMap<Place, Written>()

  function read(place: Place, history: FieldHistory, expected?: string): Written {
    const span = findValue(history, place, expected)
    // From here on the whole value stands before the mark.
    if (span?.taken) place.write(place.text + place.after.slice(0, span.taken), span.taken)
    const state = { original: place.text, text: place.text, prefix: span?.prefix }
    written.set(place, state)
    return state
  }

  return {
    /** Tells whether the place shows the value now. `expected` is what it showed, most likely. */
    show(place: Place, history: FieldHistory, value: string, expected?: string): boolean {
      const known = written.get(place)
      const state = known?.text === place.text ? known : read(place, history, expected)
      // The page may have been ahead of the store.
      if (value) state.prefix ??= history.prefixes.find((prefix) => prefix + value === place.text)
      if (state.prefix === undefined) return false
      state.text = state.prefix + value
      if (state.text !== place.text) place.write(state.text)
      return true
    },
    /** Gives the place back the text that the site rendered. */
    restore(place: Place) {
      const state = written.get(place)
      if (state?.text === place.text) place.write((state.text = state.original))
    },
  }
}
