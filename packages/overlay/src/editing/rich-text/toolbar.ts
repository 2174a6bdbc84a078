import type { RichTextFeature } from '@inkpath/studio-bridge'
import type { Command, EditorState } from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import { button, h } from '../../ui/elements.js'
import type { Values } from '../../words.js'
import { HEADINGS } from '../formats/format.js'
import {
  blockStyleOf,
  hasStyle,
  linkAt,
  listTypeOf,
  setBlockStyle,
  setLink,
  toggleList,
  toggleStyle,
  type BlockStyle,
} from './commands.js'
import { completeLink } from './links.js'
import type { RichTextWord } from './words.js'

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  bold: 'M4.5 8h4.5a2.5 2.5 0 0 1 0 5H4.5V3h3.75a2.5 2.5 0 0 1 0 5',
  italic: 'M7 3h5M4 13h5M9.5 3l-3 10',
  underline: 'M4.5 2.5V7a3.5 3.5 0 0 0 7 0V2.5M3.5 13.5h9',
  strike: 'M2.5 8h11M11 4.5C10.5 2.3 5 2.3 5 5.3M5 11.5c.5 2.2 6 2.2 6-.8',
  code: 'M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5',
  link: 'M6 10l4-4M7.2 4.2l1-1a3.25 3.25 0 0 1 4.6 4.6l-1 1M8.8 11.8l-1 1a3.25 3.25 0 0 1-4.6-4.6l1-1',
  bulletList: 'M6.5 4H14M6.5 8H14M6.5 12H14M2.5 4H3M2.5 8H3M2.5 12H3',
  numberedList: 'M7.5 4H14M7.5 8H14M7.5 12H14M2 3.2l1.3-.7v4M2 10c1-1.2 3 0 1.8 1.4L2 13.5h2.6',
}

function icon(strokes: string) {
  const [svg, path] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  )
  svg!.setAttribute('viewBox', '0 0 16 16')
  svg!.ariaHidden = 'true'
  path!.setAttribute('d', strokes)
  svg!.append(path!)
  return svg!
}

export type SayRichText = (word: RichTextWord, values?: Values) => string

/** The row in which a link's address is typed. */
function createLinkForm(view: EditorView, say: SayRichText) {
  const input = h('input', {
    'aria-label': say('linkAddress'),
    placeholder: 'https://',
    inputmode: 'url',
    dir: 'ltr',
  })
  const problem = h('p', { role: 'alert' })
  const unlink = button(say('removeLink'), () => finish())
  const element = h(
    'div',
    { class: 'inkpath-link', hidden: '' },
    input,
    button(say('applyLink'), apply),
    unlink,
    problem,
  )

  function finish(href?: string) {
    element.hidden = true
    setLink(href, input.value.trim())(view.state, view.dispatch)
    view.focus()
  }

  const isChanged = () =>
    !element.hidden && input.value !== (linkAt(view.state).mark?.attrs.href ?? '')

  /** Applies a valid address when the editor turns to something else, and leaves the focus to that. */
  function keep() {
    const href = isChanged() && completeLink(input.value)
    if (!href) return
    element.hidden = true
    setLink(href, input.value.trim())(view.state, view.dispatch)
  }

  function apply() {
    const href = completeLink(input.value)
    if (href || !input.value.trim()) return finish(href)
    problem.textContent = say('notALink')
    input.ariaInvalid = 'true'
  }

  view.dom.addEventListener('focus', () => (element.hidden = true))

  input.onblur = ({ relatedTarget }) => {
    CSS.highlights?.delete('inkpath-link')
    if (view.editable && !view.isDestroyed && !element.contains(relatedTarget as Node)) keep()
  }

  function open() {
    const { from, to, mark } = linkAt(view.state)
    // The selection goes with the focus, so this shows which text the address is for.
    const [start, end, range] = [view.domAtPos(from), view.domAtPos(to), new Range()]
    range.setStart(start.node, start.offset)
    range.setEnd(end.node, end.offset)
    CSS.highlights?.set('inkpath-link', new Highlight(range))
    input.value = mark?.attrs.href ?? ''
    input.ariaInvalid = problem.textContent = null
    unlink.hidden = !mark
    element.hidden = false
    input.focus({ preventScroll: true })
    input.select()
  }

  /** Applies an address that was typed and left. Tells whether nothing is left to correct. */
  function settle() {
    if (!isChanged()) return true
    apply()
    return !input.value.trim() || Boolean(completeLink(input.value))
  }

  return { element, input, open, apply, keep, settle }
}

/** A double-click on a button was meant for something else, so its first click is taken back. */
function ignoreDoubleClicks(view: EditorView, toolbar: HTMLElement) {
  let before: EditorState | undefined
  let after: EditorState | undefined

  function onClick(event: MouseEvent) {
    if (event.detail < 2) {
      before = (event.target as Element).closest('[aria-pressed]') ? view.state : undefined
      return
    }
    event.stopPropagation()
    const { tr, doc } = view.state
    // A colleague's change may have come between the clicks.
    if (!before || doc !== after?.doc) return
    if (doc !== before.doc) tr.replaceWith(0, doc.content.size, before.doc.content)
    tr.setSelection(before.selection.getBookmark().resolve(tr.doc))
    view.dispatch(tr.setStoredMarks(before.storedMarks))
    view.focus()
  }

  toolbar.addEventListener('click', onClick, true)
  toolbar.addEventListener('click', () => (after = view.state))
}

/** Offers what is allowed. It is one tab stop, with the arrow keys between its controls. */
export function createToolbar(
  view: EditorView,
  features: readonly RichTextFeature[],
  say: SayRichText,
  onDone?: () => void,
) {
  const linkForm = createLinkForm(view, say)
  const updates: (() => void)[] = []

  function run(command: Command) {
    command(view.state, view.dispatch)
    view.focus()
  }

  function toggle(name: keyof typeof ICONS, press: () => void, isOn: () => boolean) {
    if (!features.includes(name)) return []
    const element = h(
      'button',
      { type: 'button', 'aria-label': say(name), title: say(name) },
      icon(ICONS[name]),
    )
    element.onclick = press
    updates.push(() => (element.ariaPressed = `${isOn()}`))
    return element
  }

  function styleChoice() {
    const styles = (['paragraph', ...HEADINGS, 'quote'] as const).map((style) => {
      const title = style[0] === 'h' ? say('heading', { level: style[1]! }) : say(style as 'quote')
      const option = h('option', { value: style }, title)
      // A block may have a style that cannot be chosen.
      option.hidden = option.disabled = style !== 'paragraph' && !features.includes(style)
      return option
    })
    if (styles.filter(({ hidden }) => !hidden).length < 2) return []
    const select = h('select', { 'aria-label': say('blockStyle') }, ...styles)
    select.onchange = () => run(setBlockStyle(select.value as BlockStyle))
    updates.push(() => (select.value = blockStyleOf(view.state)))
    return [select]
  }

  const groups: HTMLElement[][] = [
    styleChoice(),
    [
      ...(['bold', 'italic', 'underline', 'strike', 'code'] as const).map((name) =>
        toggle(
          name,
          () => run(toggleStyle(name)),
          () => hasStyle(view.state, name),
        ),
      ),
      toggle('link', linkForm.open, () => Boolean(linkAt(view.state).mark)),
    ].flat(),
    (['bulletList', 'numberedList'] as const).flatMap((name) =>
      toggle(
        name,
        () => run(toggleList(name)),
        () => listTypeOf(view.state) === name,
      ),
    ),
    onDone ? [button(say('done'), () => linkForm.settle() && onDone(), true)] : [],
  ].filter(({ length }) => length)
  const controls = groups.flat()
  const row = h(
    'div',
    { role: 'toolbar', 'aria-label': say('formatting') },
    ...groups.map((group) => h('span', {}, ...group)),
  )
  const element = h('div', { class: 'inkpath-toolbar', part: 'toolbar' }, row, linkForm.element)
  for (const control of controls.slice(1)) control.tabIndex = -1

  ignoreDoubleClicks(view, element)
  // A press on a button leaves the caret in the text.
  element.onmousedown = (event) => {
    if (!(event.target as Element).closest('select,input')) event.preventDefault()
  }

  function onKey(event: KeyboardEvent) {
    const [target] = event.composedPath()
    const forward = getComputedStyle(row).direction === 'rtl' ? -1 : 1
    const step = { ArrowRight: forward, ArrowLeft: -forward }[event.key]
    const index = controls.indexOf(target as HTMLElement)
    if (event.key === 'Escape') {
      linkForm.element.hidden = true
      view.focus()
    } else if (event.key === 'Enter' && target === linkForm.input) linkForm.apply()
    else if (step && index >= 0) controls.at((index + step) % controls.length)!.focus()
    else return
    event.preventDefault()
  }

  element.onkeydown = (event) => void (event.isComposing || onKey(event))

  return {
    element,
    onKey,
    askForLink: linkForm.open,
    keepLink: linkForm.keep,
    focus: () => controls[0]?.focus({ preventScroll: true }),
    update: () => updates.forEach((update) => update()),
  }
}
