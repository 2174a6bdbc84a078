import { findMarks } from '@inkpath/stega-encoder'
import { attempt } from '@inkpath/stega-encoder/internal'
import type { Markup } from '@inkpath/studio-bridge'
import { readInfo, readingKey } from './field.js'

const WATCHED = ['class', 'href', 'src', 'srcset', 'id', 'content']

/** `style` is read only where an element appears: animations write it on every frame. */
const CHECKED = [...WATCHED, 'style']

const TEXT_ELEMENTS = 'title,style,script[type="application/ld+json"]'

/** How a mark starts: as it is, and percent-encoded, as in an image optimiser's URL. */
const OPENINGS = ['\u200b'.repeat(4), '%E2%80%8B'.repeat(4)]

const SUSPECTS = [
  TEXT_ELEMENTS,
  ...CHECKED.flatMap((name) => OPENINGS.map((opening) => `[${name}*="${opening}"]`)),
].join()

/** Warns, once for each field, of marks in places where they change what the page does. */
export function watchForLeaks(signal: AbortSignal, markup: Markup = {}): void {
  const warned = new Set<string>()

  function check(element: Element, place: string, value: string | null) {
    const text = value?.includes('%E2%80') ? attempt(() => decodeURIComponent(value)) : value
    for (const { info } of findMarks(text ?? '')) {
      const reading = readInfo(info, markup)
      if (!reading || warned.has(readingKey(reading))) continue
      warned.add(readingKey(reading))
      const { node } = reading
      const field = node ? `"${node.path}" of document "${node.id}"` : JSON.stringify(info)
      console.warn(
        `[inkpath] The mark of the field ${field} leaked into ${place}, where it changes the ` +
          'value. Pass the value through stegaClean() there, or leave the field unmarked with ' +
          'encodeSourceMapAtPath.',
        element,
      )
    }
  }

  function checkElement(element: Element) {
    const tag = `<${element.localName}>`
    for (const name of CHECKED) check(element, `the ${name} of ${tag}`, element.getAttribute(name))
    if (!element.matches(TEXT_ELEMENTS)) return
    check(element, element.localName === 'script' ? 'JSON-LD' : tag, element.textContent)
  }

  function checkTree(root: Element) {
    if (root.matches(SUSPECTS)) checkElement(root)
    root.querySelectorAll(SUSPECTS).forEach(checkElement)
  }

  const observer = new MutationObserver((records) => {
    for (const { target, addedNodes } of records) {
      const element = target instanceof Element ? target : target.parentElement
      if (element?.matches(SUSPECTS)) checkElement(element)
      for (const node of addedNodes) if (node instanceof Element) checkTree(node)
    }
  })
  observer.observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
    attributeFilter: WATCHED,
  })
  signal.addEventListener('abort', () => observer.disconnect())
  checkTree(document.documentElement)
}
