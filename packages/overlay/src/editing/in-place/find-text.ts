import { stegaClean } from '@inkpath/stega-encoder'
import type { Field, MarkedPart } from '../../page/field.js'

/** A value as it stands in one of the site's text nodes, with the fixed text around it. */
export interface FoundText {
  /** Absent in an empty element. */
  holder?: Text
  before: string
  after: string
}

function around(holder: Text, text: string, start: number, value: string): FoundText {
  return { holder, before: text.slice(0, start), after: text.slice(start + value.length) }
}

/** A mark stands at the end of its value, or within it before trailing space or a URL. */
function findAtMark(part: MarkedPart, value: string): FoundText | undefined {
  const { holder, parts, tail } = part.value
  if (!(holder instanceof Text) || 'derived' in part.reading!.info) return undefined
  const texts = parts.map(({ text }) => text)
  const earliest = texts.slice(0, parts.indexOf(part)).join('').length
  const mark = earliest + part.text.length
  const whole = texts.join('') + tail
  const start = whole.indexOf(value, Math.max(earliest, mark - value.length))
  return start >= 0 && start <= mark ? around(holder, whole, start, value) : undefined
}

function findUnmarked(element: Element, value: string): FoundText | undefined {
  const texts = [...element.childNodes].filter((node) => node instanceof Text)
  if (!value) {
    const isBlank = !element.firstElementChild && !stegaClean(element.textContent).trim()
    return isBlank ? { holder: texts[0], before: '', after: '' } : undefined
  }
  const [found, other] = texts.flatMap((holder) => {
    const text = stegaClean(holder.data)
    return [...new Set([text.indexOf(value), text.lastIndexOf(value)])].flatMap((start) =>
      start < 0 ? [] : around(holder, text, start, value),
    )
  })
  return other ? undefined : found
}

/** Where a field's element shows its value as it is. `undefined` if the page transforms it. */
export function findText({ element, parts }: Field, value: string): FoundText | undefined {
  if (!parts.length) return findUnmarked(element, value)
  return parts
    .map((part) => findAtMark(part, value))
    .find((found) => found?.holder?.parentNode === element)
}
