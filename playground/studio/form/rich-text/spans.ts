import type { Decorator, Span } from '../../../cms/content/rich-text.js'
import { newKey } from '../new-key.js'

// Positions count characters from the start of a block, so they outlive splits and merges.

export function lengthOf(spans: Span[]): number {
  return spans.reduce((length, { text }) => length + text.length, 0)
}

/** The spans before a position, and those after it. A span that is cut keeps its key on the left. */
export function splitSpans(spans: Span[], position: number): [Span[], Span[]] {
  const [before, after]: [Span[], Span[]] = [[], []]
  let cut = position
  for (const span of spans) {
    if (cut >= span.text.length) before.push(span)
    else if (cut <= 0) after.push(span)
    else {
      before.push({ ...span, text: span.text.slice(0, cut) })
      after.push({ ...span, _key: newKey(), text: span.text.slice(cut) })
    }
    cut -= span.text.length
  }
  return [before, after]
}

/** Merges neighbours that look alike and drops empty spans, but leaves one to type in. */
export function tidySpans(spans: Span[]): Span[] {
  const tidy: Span[] = []
  for (const span of spans.filter(({ text }) => text)) {
    const last = tidy.at(-1)
    if (last && String(last.marks.toSorted()) === String(span.marks.toSorted())) {
      tidy[tidy.length - 1] = { ...last, text: last.text + span.text }
    } else {
      // Keys are unique only within a block, and these spans may come from two.
      tidy.push(tidy.some(({ _key }) => _key === span._key) ? { ...span, _key: newKey() } : span)
    }
  }
  return tidy.length > 0 ? tidy : [{ _key: newKey(), _type: 'span', text: '', marks: [] }]
}

/** Decorates a range, or takes the decorator off if the whole range has it. */
export function toggleDecorator(spans: Span[], from: number, to: number, name: Decorator): Span[] {
  const [before, rest] = splitSpans(spans, from)
  const [range, after] = splitSpans(rest, to - from)
  const added = range.every(({ marks }) => marks.includes(name)) ? [] : [name]
  const changed = range.map((span) => ({
    ...span,
    marks: [...span.marks.filter((mark) => mark !== name), ...added],
  }))
  return tidySpans([...before, ...changed, ...after])
}
