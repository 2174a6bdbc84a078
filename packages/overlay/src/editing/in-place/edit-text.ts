import { findMarks, stegaClean } from '@inkpath/stega-encoder'
import type { Point } from '../../geometry/rects.js'
import { h } from '../../ui/elements.js'
import type { EditingContext } from '../editing-context.js'
import { captureKeys } from '../keys.js'
import { wordAround } from '../segments.js'
import { startSession, type EditingTarget } from '../session/start-session.js'
import { cleanCopy } from './clean-copy.js'
import { findText, type FoundText } from './find-text.js'
import { leaveOutside } from './leave-outside.js'
import { canStandIn, standIn } from './stand-in.js'
import { createTextBox } from './text-box.js'

/** A copy of the element, with `box` where the value was. */
function copyWith(original: HTMLElement, { holder, before, after }: FoundText, box: Element) {
  const copy = cleanCopy(original.cloneNode(true) as HTMLElement)
  const own =
    copy.childNodes[[...original.childNodes].indexOf(holder!)] ?? copy.appendChild(new Text())
  // In a flex or grid container, texts that touch are one item, and must stay one.
  const run = h('inkpath-run' as 'span', {}, before, box, after)
  own.replaceWith(run)
  while (run.previousSibling instanceof CharacterData) run.prepend(run.previousSibling)
  while (run.nextSibling instanceof CharacterData) run.append(run.nextSibling)
  return copy
}

export function caretAt({ x, y }: Point, root: Node) {
  const position = document.caretPositionFromPoint?.(x, y, {
    shadowRoots: root instanceof ShadowRoot ? [root] : [],
  })
  if (position) return { node: position.offsetNode, offset: position.offset }
  // Safari has only this one.
  const range = document.caretRangeFromPoint?.(x, y)
  return range && { node: range.startContainer, offset: range.startOffset }
}

/** Edits a string in the page's own text, and tells whether the page shows it so that it can. */
export function editText(
  context: EditingContext,
  target: EditingTarget,
  {
    value,
    title,
    multiline,
    point,
  }: { value: string; title: string; multiline: boolean; point?: Point },
): boolean {
  const { field } = target
  const original = field.element
  const found = findText(field, value)
  if (!found || !canStandIn(original)) return false

  const life = new AbortController()
  const { signal } = life
  const box = createTextBox({
    label: title,
    multiline,
    signal,
    onChange: (text) => session.change(text),
    onEnter: () => session.save(),
  })
  const copy = copyWith(original, found, box.element)
  const session = startSession(context, target, {
    show: (text) => box.show(stegaClean(typeof text === 'string' ? text : '')),
    close: () => life.abort(),
  })
  function refocus() {
    session.setComposing(false)
    if (document.hasFocus()) box.select()
  }
  // Where the element shows other fields too, a press beside the value may be meant for one of them.
  const own = findMarks(original.textContent ?? '').length > 1 ? box.element : copy
  leaveOutside(context, session, (path) => path.includes(own), refocus)
  standIn(context, {
    original,
    copy,
    signal,
    findSuccessors: () =>
      context.page
        .fieldsOfDocument(target.node.id)
        .flatMap(({ key, element }) => (key === field.key ? element : [])),
    onReturn: refocus,
    onLost: session.end,
  })

  box.element.addEventListener('compositionstart', () => session.setComposing(true))
  box.element.addEventListener('compositionend', () => session.setComposing(false))
  // A press on the fixed text must not take the caret away, nor one in a link drag it.
  copy.addEventListener('mousedown', (event) => {
    if (signal.aborted || box.element.contains(event.target as Node)) return
    event.preventDefault()
    box.select()
  })
  addEventListener('dragstart', (event) => event.preventDefault(), { capture: true, signal })
  captureKeys(signal, (event) => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event
    if (context.view.root.activeElement) return
    const shortcut = (ctrlKey || metaKey) && !altKey ? key.toLowerCase() : ''
    if (key === 'Escape') session.cancel()
    else if (key === 'Enter' && shiftKey && multiline) box.insert('\n')
    else if (key === 'Enter' || key === 'Tab') session.save()
    else if (/^[zy]$/.test(shortcut)) box.travel(shortcut === 'z' && !shiftKey)
    else if (/^(home|end)$/.test(shortcut)) box.goToEdge(shortcut === 'end', shiftKey)
    // A button would take the space as a press.
    else if (key === ' ' && copy.closest('button,summary')) box.insert(' ')
    else return
    event.preventDefault()
  })

  const caret = point && caretAt(point, copy.getRootNode())
  const onValue = caret && box.element.contains(caret.node)
  box.select(
    onValue
      ? wordAround(value, box.offsetOf(caret.node, caret.offset))
      : [value.length, value.length],
  )
  return true
}
