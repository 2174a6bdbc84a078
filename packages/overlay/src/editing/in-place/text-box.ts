// An inline element that behaves as a text input does. The browser types, composes and checks the
// spelling. What it would turn into markup (line breaks, pastes, formatting) is done here, as text.

import { stegaClean } from '@inkpath/stega-encoder'
import { moveCaret } from '@inkpath/studio-bridge'
import { h } from '../../ui/elements.js'
import { characterLength } from '../segments.js'
import { watchUnfinished } from './unfinished-letters.js'

/** Typing that follows within this many milliseconds is undone together. */
const UNDO_PAUSE = 600

type Span = [anchor: number, focus: number]

interface TextBoxOptions {
  label: string
  multiline: boolean
  signal: AbortSignal
  onChange(text: string): void
  /** For keyboards that send no key for it. */
  onEnter(): void
}

export function createTextBox({ label, multiline, signal, onChange, onEnter }: TextBoxOptions) {
  const element = h('inkpath-text' as 'span', {
    contenteditable: 'true',
    role: 'textbox',
    'aria-label': label,
    'aria-multiline': `${multiline}`,
    enterkeyhint: 'done',
  })
  const [undone, redone]: { text: string; span: Span }[][] = [[], []]
  let text = ''
  /** Kept, because the selection is gone once a render has taken the element out of the page. */
  let span: Span = [0, 0]
  let lastTyped = -Infinity
  let composing = false

  // Only Chromium has a selection for each shadow root, and only it needs one.
  const selection = () =>
    (element.getRootNode() as Partial<Document>).getSelection?.() ?? getSelection()!

  function offsetOf(node: Node, offset: number) {
    const range = new Range()
    range.setStart(element, 0)
    range.setEnd(node, offset)
    return `${range}`.length
  }

  function readSpan() {
    const { anchorNode, anchorOffset, focusNode, focusOffset } = selection()
    if (element.contains(anchorNode) && element.contains(focusNode)) {
      span = [offsetOf(anchorNode!, anchorOffset), offsetOf(focusNode!, focusOffset)]
    }
    return span
  }

  function draw(next: Span, focus = element.matches(':focus')) {
    span = next
    // A line break at the very end gets its line only if something follows.
    element.replaceChildren(...(text ? [text] : []), ...(text.endsWith('\n') ? [h('br')] : []))
    const holder = element.firstChild ?? element
    if (!focus) return
    element.focus({ preventScroll: true })
    const [anchor, head] = next.map((offset) => Math.min(offset, text.length))
    selection().setBaseAndExtent(holder, anchor!, holder, head!)
  }

  /** Notes the state before an edit, for undoing. */
  function begin(typing = false) {
    // Until now the site's own rule for white space held, so that nothing moved.
    element.dataset.typed = ''
    const [anchor, focus] = readSpan()
    const continues = typing && anchor === focus && performance.now() - lastTyped < UNDO_PAUSE
    if (!continues) undone!.push({ text, span })
    redone!.length = 0
    lastTyped = typing ? performance.now() : -Infinity
  }

  /** Text that is pasted from the page may hold marks. */
  function insert(added: string, range?: Span) {
    begin()
    const [from, to] = (range ?? span).toSorted((a, b) => a - b) as Span
    const clean = stegaClean(added).replace(/\r\n?|\n/g, multiline ? '\n' : ' ')
    text = text.slice(0, from) + clean + text.slice(to)
    draw([from + clean.length, from + clean.length], true)
    onChange(text)
  }

  function travel(back: boolean) {
    const state = (back ? undone : redone)!.pop()
    if (!state) return
    ;(back ? redone : undone)!.push({ text, span: readSpan() })
    lastTyped = -Infinity
    text = state.text
    draw(state.span)
    onChange(text)
  }

  /** Tells whether the input is dealt with, and so not the browser's. */
  function take(event: InputEvent): boolean {
    const { inputType: type, data, dataTransfer } = event
    const [anchor, focus] = readSpan()
    const direction = ({ deleteContentBackward: -1, deleteContentForward: 1 } as const)[type]
    const length = direction && anchor === focus ? characterLength(text, focus, direction) : 0
    if (length > 1) insert('', [focus, focus + direction! * length])
    else if (type === 'insertParagraph') onEnter()
    else if (type === 'insertLineBreak') void (multiline && insert('\n'))
    else if (type.startsWith('history')) travel(type === 'historyUndo')
    else if (
      type.startsWith('insertFrom') ||
      (type === 'insertText' && /[\r\n]/.test(data ?? ''))
    ) {
      const [target] = type === 'insertFromDrop' ? event.getTargetRanges() : []
      const at = target && offsetOf(target.startContainer, target.startOffset)
      insert(data ?? dataTransfer?.getData('text/plain') ?? '', at === undefined ? at : [at, at])
    } else return !/^(delete|insert(Text|Composition|Replacement|Transpose))/.test(type)
    return true
  }

  function onInput() {
    const typed = element.textContent
    text = composing ? typed : stegaClean(typed)
    const isPlain = element.childElementCount === Number(text.endsWith('\n')) && text === typed
    if (!composing && (!isPlain || !text)) draw(readSpan())
    readSpan()
    onChange(text)
  }

  const takeUnfinished = watchUnfinished(element, () => Math.min(...readSpan()))
  element.addEventListener('beforeinput', (event) => {
    if (composing) return
    if (take(event)) event.preventDefault()
    else begin(true)
  })
  element.addEventListener('input', onInput)
  element.addEventListener('paste', (event) => {
    event.preventDefault()
    const pasted = event.clipboardData?.getData('text/plain')
    if (pasted) insert(pasted)
  })
  element.addEventListener('compositionstart', () => {
    begin(true)
    composing = true
  })
  element.addEventListener('compositionend', () => {
    composing = false
    onInput()
  })
  document.addEventListener('selectionchange', readSpan, { signal })

  return {
    element,
    insert,
    travel,
    offsetOf,
    /** Firefox does not find the end of an inline editor by itself. */
    goToEdge(atEnd: boolean, extend: boolean) {
      const edge = atEnd ? text.length : 0
      draw([extend ? readSpan()[0] : edge, edge])
    },
    /** Someone else's change. Undoing across it would take that back too. */
    show(next: string) {
      const moved = readSpan().map((offset) => moveCaret(text, next, offset)) as Span
      undone!.length = redone!.length = 0
      text = next
      draw(moved)
    },
    /** Takes the focus. With no span, the selection is what it was. */
    select(next = span) {
      const left = takeUnfinished()
      composing = false
      draw(left && text.startsWith(left.text, left.from) ? [left.from, left.to] : next, true)
    },
  }
}
