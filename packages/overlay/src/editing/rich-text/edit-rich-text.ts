// Rich text as a surface of the editing session. Where the page's elements can be matched with the
// field's blocks, the editor stands in for their container. Otherwise it opens in the popover.

import { formatPath, type Json, type PathSegment } from '@inkpath/stega-encoder'
import { attempt, isEqual, isSameDocument, onAbort, pathOf } from '@inkpath/stega-encoder/internal'
import { valueAt, type SchemaField } from '@inkpath/studio-bridge'
import { DecorationSet } from 'prosemirror-view'
import type { Point } from '../../geometry/rects.js'
import { lineageOf } from '../../page/composed-tree.js'
import { h } from '../../ui/elements.js'
import { adoptStyles } from '../../page/adopt-styles.js'
import type { EditingContext } from '../editing-context.js'
import type { RichTextFormat, RichTextNode } from '../formats/format.js'
import { leaveOutside } from '../in-place/leave-outside.js'
import { canStandIn } from '../in-place/stand-in.js'
import { isKeyPress } from '../keys.js'
import { openPanel } from '../popover/open-panel.js'
import { startSession, type EditingSession, type EditingTarget } from '../session/start-session.js'
import { keepCollapsed } from './collapsed-space.js'
import { createRefocus } from './composing.js'
import { createEditor, type Editor, type EditorOptions } from './create-editor.js'
import { selectAt, selectWord, wordAt } from './first-selection.js'
import { floatToolbar, neighboursOf, replaceContainer } from './in-page.js'
import { learnBlank, learnLooks, type Rendering } from './learn-looks.js'
import { blocksIn } from './stored-text.js'
import { textStyles, toolbarStyles } from './styles.js'

interface RichTextRequest {
  format: RichTextFormat
  /** The path from the field to what was double-clicked. */
  within: PathSegment[]
  point?: Point
}

type Options = Omit<EditorOptions, 'onChange' | 'onDone'>

const isFixed = (target: EventTarget) => (target as HTMLElement).contentEditable === 'false'

/** Starts a session for the editor, and gives the editor its keys before the site hears them. */
function connect(
  context: EditingContext,
  target: EditingTarget,
  editor: Editor,
  close: () => void,
) {
  const { view, toolbar } = editor
  let started = false
  const session: EditingSession = startSession(context, target, {
    show(value) {
      // The field is no longer rich text, for instance because someone has unset it.
      if (started)
        attempt(
          () => editor.show(value),
          () => session.end(),
        )
    },
    patches: editor.patches,
    merge: editor.merge,
    close,
  })
  started = true
  const { signal } = session

  function onKey(event: KeyboardEvent) {
    const path = event.composedPath()
    if (!path.includes(view.dom) && !path.includes(toolbar.element)) return
    event.stopImmediatePropagation()
    const key = isKeyPress(event) && event.key
    if (!path.includes(view.dom)) return key && toolbar.onKey(event)
    if (key === 'Escape') session.cancel()
    else if (key === 'Enter' && (event.ctrlKey || event.metaKey)) session.save()
    else {
      view.dispatchEvent(event)
      if (key !== 'Tab' || event.defaultPrevented) return
      toolbar.focus()
    }
    event.preventDefault()
  }
  for (const type of ['keydown', 'keypress', 'keyup'] as const) {
    addEventListener(type, onKey, { capture: true, signal })
  }
  // A press outside ends the session before the link's input loses the focus.
  const onPress = (event: Event) =>
    event.composedPath().includes(toolbar.element) || toolbar.keepLink()
  addEventListener('mousedown', onPress, { capture: true, signal })
  view.dom.addEventListener('compositionstart', () => session.setComposing(true), { signal })
  // ProseMirror reads the end of a composition a moment after the event.
  const composed = () => setTimeout(() => view.composing || session.setComposing(false), 30)
  view.dom.addEventListener('compositionend', composed, { signal })
  adoptStyles(context.view.root, textStyles + toolbarStyles, signal)
  return session
}

function editInPanel(
  context: EditingContext,
  target: EditingTarget,
  options: Options,
  index: number,
  point: Point | undefined,
) {
  // Once the panel is open, the page is out of a hit test's reach.
  const word = wordAt(point, target.field.element)
  const element = h('div', { class: 'e-input', dir: 'auto' })
  const editor = createEditor(element, {
    ...options,
    onChange: (value) => session.change(value),
    onDone: () => session.save(),
  })
  const session = connect(context, target, editor, () => {
    editor.view.destroy()
    panel.close()
  })
  const panel = openPanel(context, target.field, options.label)
  panel.onOutside = session.save
  panel.onEscape = session.cancel
  onAbort(panel.signal, session.end)
  panel.fill(editor.toolbar.element, element)
  editor.view.updateRoot()
  selectAt(editor.view, undefined, index)
  if (!word || selectWord(editor.view, word, index)) return
  // The site has changed the text around the word.
  const text = word.text.slice(word.from, word.to)
  if (text) selectWord(editor.view, { text, from: 0, to: text.length }, index)
}

/**
 * After a session the editor stays, read-only, until the page has rendered what was saved. The
 * site's own elements would show the old blocks until then.
 */
function editInPage(
  context: EditingContext,
  target: EditingTarget,
  options: Options,
  rendering: Rendering,
) {
  const { store, freshness } = context
  const shown = new AbortController()
  const { container: original } = rendering
  const copy = original.cloneNode() as HTMLElement
  const neighbours = neighboursOf(rendering)
  const collapsed = keepCollapsed(options.site!.tree, rendering)
  const stored = () => store.getDocument(target.node).get(target.path)
  let session: EditingSession | undefined

  const editor = createEditor(copy, {
    ...options,
    props: {
      decorations: (state) =>
        DecorationSet.create(state.doc, [
          ...neighbours.decorations(state),
          ...collapsed.decorations(state),
        ]),
      handleDOMEvents: collapsed.handleDOMEvents,
    },
    onChange: (value) => session?.change(value),
    onDone: () => session?.save(),
  })
  const { view } = editor
  const refocus = createRefocus(view)
  const remove = () => shown.abort()
  const isInside = (path: EventTarget[]) =>
    path.includes(copy) && !neighbours.nodes.some((node) => path.includes(node))

  function checkPage() {
    const isBehind = /needed|running/.test(freshness.refresh) && !freshness.published
    if (!session && (!isBehind || isEqual(stored(), options.value))) remove()
  }

  function showStored() {
    if (!session) attempt(() => editor.show(stored()), remove)
  }

  function setEditing(editing: boolean) {
    copy.setAttribute('data-inkpath-stand-in', editing ? 'editing' : '')
    view.setProps({ editable: () => editing })
  }

  function begin(point: Point | undefined, index: number) {
    setEditing(true)
    session = connect(context, target, editor, () => {
      session = undefined
      setEditing(false)
      view.dom.blur()
      getSelection()?.removeAllRanges()
      // Escape takes its edits back after it has closed the surface.
      queueMicrotask(checkPage)
    })
    leaveOutside(context, session, isInside, () => view.focus())
    floatToolbar(context, editor, neighbours.nodes, session.signal)
    selectAt(view, point, index)
  }

  adoptStyles(original, textStyles, shown.signal)
  replaceContainer(context, target, {
    original,
    copy,
    signal: shown.signal,
    onReturn: () => (session ? refocus() : remove()),
    onLost: remove,
  })
  view.updateRoot()
  copy.addEventListener('dblclick', (event) => {
    const path = event.composedPath()
    // A custom block's text is a field of its own, so what is typed for it must not go in here.
    const isOnObject = path.slice(0, path.indexOf(copy)).some(isFixed)
    if (!session && isInside(path) && !isOnObject) begin(event, -1)
  })
  context.signal.addEventListener('abort', remove, { signal: shown.signal })
  onAbort(
    shown.signal,
    context.onPage('progress', checkPage),
    context.connection.on('perspective', checkPage),
    store.onChange(({ document }) => isSameDocument(document, target.node) && showStored()),
    () => session?.end(),
    () => view.destroy(),
  )
  return begin
}

/** The top node that a stored block belongs to. */
function indexOfNode(
  format: RichTextFormat,
  tree: RichTextNode[],
  blocks: Json[],
  block: Json | undefined,
) {
  let left = blocks.indexOf(block!)
  return left < 0 ? -1 : tree.findIndex((node) => (left -= format.write(node, blocks).length) < 0)
}

const textIn = ({ content, text }: RichTextNode): string[] =>
  content?.flatMap(textIn) ?? (text ? [text] : [])

function findRendering(tree: RichTextNode[], start: Element) {
  const blank = learnBlank(tree, start)
  if (blank && canStandIn(blank.container)) return blank
  for (const container of lineageOf(start)) {
    const rendering = canStandIn(container) && learnLooks(tree, container)
    if (rendering) return rendering
  }
}

function open(
  context: EditingContext,
  given: EditingTarget,
  { format, within, point }: RichTextRequest,
) {
  const { field, path } = given
  const node = { ...given.node, path: formatPath(pathOf(given.node).slice(0, path.length)) }
  // The session lasts as long as any of the field is on the page.
  const target = { node, path, field: { ...field, node } }
  const value = context.store.getDocument(node).get(path)
  const { blocks, path: toBlocks } = blocksIn(format, value)
  const tree = format.read(blocks)
  const toBlock = within.slice(0, toBlocks.length + 1)
  const index = indexOfNode(format, tree, blocks, valueAt(value, toBlock))
  const clicked = valueAt(value, within)
  // An emptied block's placeholder may still name a run that is gone.
  const isEmptied = tree[index]?.content?.length === 0
  // The fields of an embedded object are edited one by one, as any others are.
  if (index >= 0 && !isEmptied && typeof clicked !== 'object') {
    const runs = textIn(tree[index]!)
    const isRun =
      typeof clicked === 'string' &&
      clicked.split('\n').every((line) => !line || runs.some((run) => run.includes(line)))
    if (!isRun) return false
  }

  const described = context.describe({ ...node, path: formatPath(path) })
  const anyBlock = blocks.findIndex((block) => format.read([block])[0]?.type !== 'object')
  const typeOf = (name: string) =>
    context.describe({ ...node, path: formatPath([...path, ...toBlocks, anyBlock, name]) }).value
  const options: Options = {
    format,
    value,
    features: (described.field as SchemaField | undefined)?.richText ?? format.allowedBy?.(typeOf),
    label: described.title,
    words: context.options.words,
  }
  const root = field.element.getRootNode() as Document
  const pointed =
    point &&
    root.elementsFromPoint(point.x, point.y).find((element) => field.element.contains(element))
  const rendering = findRendering(tree, pointed ?? field.element)
  if (rendering)
    editInPage(
      context,
      target,
      { ...options, site: { looks: rendering.looks, tree } },
      rendering,
    )(pointed && point, index)
  else editInPanel(context, target, options, index, point)
  return true
}

/** Edits a whole field of rich text. Tells whether it does: not for an object in it, or a faulty format. */
export const editRichText = (
  context: EditingContext,
  target: EditingTarget,
  request: RichTextRequest,
) => attempt(() => open(context, target, request), reportError) ?? false
