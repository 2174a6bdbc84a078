import type { EditInfo } from '@inkpath/stega-encoder'
import type { Markup, Reading } from '@inkpath/studio-bridge'
import { attempt } from '../attempt.js'
import { INFO_ATTRIBUTES, MARKED_ATTRIBUTES } from './attributes.js'
import type { MarkedPart } from './field.js'
import type { MarkedValues } from './marked-values.js'
import { readInfo } from './readings.js'

const NOT_SHOWN = /^(script|style|title|noscript|textarea)$/
const BUTTON_INPUT = 'input:is([type=button],[type=submit],[type=reset])'

interface Found {
  reading: Reading
  /** Absent for an edit attribute or a comment. */
  part?: MarkedPart
}

/** Finds what an element itself holds: edit attributes first, then text, then other attributes. */
export function readElement(element: Element, markup: Markup, values: MarkedValues): Found[] {
  const found: Found[] = []
  const names = element.getAttributeNames()

  function add(read: () => Reading | undefined) {
    const reading = attempt(read)
    if (reading) found.push({ reading })
    return reading
  }

  function addMarks(holder: Text | Attr) {
    for (const part of values.read(holder)?.parts ?? []) {
      if (part.reading) found.push({ reading: part.reading, part })
    }
  }

  for (const name of names) {
    if (!INFO_ATTRIBUTES.includes(name)) continue
    add(() => readInfo(JSON.parse(element.getAttribute(name)!) as EditInfo, markup))
  }
  if (markup.attributes?.some((name) => names.includes(name))) {
    const added = add(() => markup.readElement?.(element))
    if (added && markup.attributesWin) return found
  }
  if (markup.readComment) {
    for (let node = element.previousSibling; node && !(node instanceof Element);) {
      const text = node.nodeValue!
      if (node instanceof Comment) add(() => markup.readComment!(text))
      node = node.previousSibling
    }
  }
  if (!NOT_SHOWN.test(element.localName)) {
    for (const parent of [element.shadowRoot, element]) {
      for (let node = parent?.firstChild; node; node = node.nextSibling) {
        if (node.nodeType === Node.TEXT_NODE) addMarks(node as Text)
      }
    }
  }
  for (const name of names) {
    if (MARKED_ATTRIBUTES.includes(name) && (name !== 'value' || element.matches(BUTTON_INPUT))) {
      addMarks(element.getAttributeNode(name)!)
    }
  }
  return found
}
