import { findMarks, nodeOf, type EditInfo } from '@inkpath/stega-encoder'
import { attempt, fieldKey } from '@inkpath/stega-encoder/internal'
import type { Markup, Reading } from '@inkpath/studio-bridge'
import type { Editable } from '../controller.js'

/** The value of a text node or an attribute, cut at its marks. */
export interface MarkedValue {
  holder: Text | Attr
  parts: MarkedPart[]
  /** What follows the last mark. */
  tail: string
  /** What the holder showed when it was last read or written, unless the site wrote since. */
  shown: string | undefined
}

export interface MarkedPart {
  value: MarkedValue
  text: string
  mark: string
  reading: Reading | undefined
}

/** An editable, with what only the overlay needs to know of it. */
export interface Field extends Editable {
  /** The same for all editables that open the same thing. */
  key: string
  /** Empty for an edit attribute, a comment or a target. */
  parts: MarkedPart[]
}

export function readingKey({ info, node }: Reading): string {
  return node ? fieldKey(node) : JSON.stringify(info)
}

/** `undefined` for edit info that gives nothing to open. */
export function readInfo(info: EditInfo, markup: Markup): Reading | undefined {
  const reading = attempt(() => markup.readInfo?.(info))
  if (reading) return reading
  if (typeof info.href === 'string' || info.data !== undefined) return { info, node: nodeOf(info) }
}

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
