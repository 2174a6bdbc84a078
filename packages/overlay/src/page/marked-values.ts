import { findMarks } from '@inkpath/stega-encoder'
import type { Markup } from '@inkpath/studio-bridge'
import type { MarkedValue } from './field.js'
import { readInfo } from './readings.js'

export type MarkedValues = ReturnType<typeof createMarkedValues>

/** Decodes each text node and attribute once, and remembers the marks that it takes out. */
export function createMarkedValues(
  markup: Markup,
  hideMarks: boolean,
  write: (holder: Node, text: string) => void,
) {
  const values = new WeakMap<Node, MarkedValue>()

  /** Writes to the holder itself, because a framework may own that node. */
  function show(value: MarkedValue, withMarks = !hideMarks) {
    if (value.holder.nodeValue !== value.shown) return
    let shown = ''
    for (const { text, mark } of value.parts) shown += withMarks ? text + mark : text
    shown += value.tail
    if (shown !== value.shown) write(value.holder, (value.shown = shown))
  }

  function read(holder: Text | Attr): MarkedValue | undefined {
    const shown = holder.nodeValue!
    let value = values.get(holder)
    if (value?.shown !== shown) {
      const marks = findMarks(shown)
      if (!marks.length) return void values.delete(holder)
      const parsed: MarkedValue = { holder, parts: [], tail: shown.slice(marks.at(-1)!.end), shown }
      parsed.parts = marks.map(({ start, end, info }, index) => ({
        value: parsed,
        text: shown.slice(marks[index - 1]?.end ?? 0, start),
        mark: shown.slice(start, end),
        reading: readInfo(info, markup),
      }))
      values.set(holder, (value = parsed))
    }
    return value
  }

  /** The holder is the site's again: it is read afresh, and never gets the old marks back. */
  function forget(holder: Node) {
    const value = values.get(holder)
    if (value) value.shown = undefined
  }

  return { read, show, forget }
}
