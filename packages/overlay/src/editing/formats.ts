import type { Json } from '@inkpath/stega-encoder'
import { valueAt } from '@inkpath/studio-bridge'

// What editing has to know of rich text. Each format is a plain object, and nothing else in the
// overlay names one.

interface Format {
  /** The property that holds this value's text, if it is one of the format's runs of text. */
  textName(value: Json | undefined): string | undefined
  /** Properties whose items are referred to by key, so that a copy must keep those keys. */
  referredTo: string[]
}

const portableText: Format = {
  textName: (value) => (valueAt(value, ['_type']) === 'span' ? 'text' : undefined),
  referredTo: ['markDefs'],
}

const formats = [portableText]

/** The steps from a value to what can be typed of it. There are none for a plain value. */
export const pathToText = (value: Json | undefined) =>
  formats.flatMap((format) => format.textName(value) ?? []).slice(0, 1)

export const isReferredTo = (name: string) =>
  formats.some(({ referredTo }) => referredTo.includes(name))
