// The rich-text editor is ProseMirror with a toolbar. It knows a format and a value, and nothing of
// the page or the store: `edit-rich-text.ts` makes it a surface, and `index.ts` a form's input.

import type { Json } from '@inkpath/stega-encoder'
import { attempt } from '@inkpath/stega-encoder/internal'
import { moveCaret, type RichTextFeature } from '@inkpath/studio-bridge'
import { history } from 'prosemirror-history'
import type { Node } from 'prosemirror-model'
import { EditorState, NodeSelection, TextSelection, type Transaction } from 'prosemirror-state'
import { EditorView, type EditorProps } from 'prosemirror-view'
import { fillIn, type Words } from '../../words.js'
import type { RichTextFormat, RichTextNode } from '../formats/format.js'
import { clipboardProps } from './clipboard.js'
import { keyPlugins, leaveObject, setLink, textOf } from './commands.js'
import { keepComposedTogether } from './composing.js'
import { findDifferences } from './differences.js'
import { drawWith } from './draw.js'
import { isSafeLink } from './links.js'
import { kindOf, Looks } from './looks.js'
import { mergeBlocks } from './merge-blocks.js'
import { patchesBetween } from './patches.js'
import { createSchema } from './schema.js'
import { StoredText } from './stored-text.js'
import { tidyBlocks } from './tidy-blocks.js'
import { createToolbar, type SayRichText } from './toolbar.js'
import { english } from './words.js'

export interface EditorOptions {
  format: RichTextFormat
  value: Json | undefined
  features?: readonly RichTextFeature[]
  label: string
  words?: Words
  /** The site's looks, and the tree of `value` that they were learned for. */
  site?: { looks: Looks; tree: RichTextNode[] }
  props?: EditorProps
  onChange(value: Json): void
  onDone?(): void
}

/** One character for each position. */
const spell = (node: Node): string =>
  node.isLeaf
    ? '\ufffc'
    : `<${node.isTextblock ? textOf(node) : node.children.map(spell).join('')}>`

const sizeOf = (nodes: readonly Node[]) => nodes.reduce((size, node) => size + node.nodeSize, 0)

/**
 * Replaces only the blocks that differ, and keeps the selection with its text.
 * `gap` is where the selection's block was, if that is gone.
 */
function replaceChanged({ tr, doc, selection }: EditorState, next: Node, text: StoredText) {
  let gap: number | undefined
  for (const { from, to, newFrom, newTo } of findDifferences(
    doc.children,
    next.children,
    text.isSame,
  ).reverse()) {
    const [start, end] = [from, to].map((index) => sizeOf(doc.children.slice(0, index)))
    tr.replaceWith(start!, end!, next.children.slice(newFrom, newTo))
    if (newFrom === newTo && start! < selection.from && selection.to < end!) gap = start
  }
  if (tr.docChanged && selection instanceof TextSelection) {
    const moved = (position: number) => {
      const { pos, deleted } = tr.mapping.mapResult(position)
      if (!deleted) return tr.doc.resolve(pos)
      const [before, after] = [doc, tr.doc].map(({ children }) => children.map(spell).join(''))
      return tr.doc.resolve(moveCaret(before!, after!, position))
    }
    tr.setSelection(TextSelection.between(moved(selection.anchor), moved(selection.head)))
  }
  return { tr: tr.setMeta('addToHistory', false), gap: gap && tr.mapping.map(gap, -1) }
}

/** A click above a first custom block, or below a last one, puts the caret there. */
function clickBeyond(view: EditorView, { y, target }: MouseEvent) {
  const { doc, tr } = view.state
  const edges = [
    [-1, 0],
    [1, doc.content.size - 1],
  ] as const
  return edges.some(([direction, position]) => {
    if (target !== view.dom || doc.nodeAt(position)?.type.name !== 'object') return false
    const { top, bottom } = (view.nodeDOM(position) as Element).getBoundingClientRect()
    if (top === bottom || (direction < 0 ? y >= top : y <= bottom)) return false
    view.dispatch(tr.setSelection(NodeSelection.create(doc, position)))
    return leaveObject(direction)(view.state, view.dispatch)
  })
}

export type Editor = ReturnType<typeof createEditor>

/** Makes `element` the editor. The caller puts the toolbar somewhere. */
export function createEditor(element: HTMLElement, options: EditorOptions) {
  const { format, label, words, site, onChange } = options
  const say: SayRichText = (word, values) => fillIn(words?.[word] ?? english[word], values)
  const features = format.features.filter((feature) => options.features?.includes(feature) ?? true)
  const schema = createSchema(Boolean(format.nests), features)
  const looks = site?.looks ?? new Looks()
  // Where an item holds only text, renderers put no paragraph into it.
  const itemText = kindOf({ type: 'paragraph' }, 'item')
  if (!format.nests && looks.usualFor(itemText) === null) looks.addWrappers(itemText, [])

  const text = new StoredText(format, schema, looks)
  const doc = text.read(options.value, site?.tree)
  const plugins = [
    ...keyPlugins(schema, features, () => toolbar.askForLink()),
    history(),
    keepComposedTogether(),
    tidyBlocks(looks),
  ]

  /** Someone has deleted the caret's block, which stood at `gap`, and left the editor in `state`. */
  let deleted: { gap: number; state: EditorState } | undefined

  function show(value: Json | undefined) {
    const { tr, gap } = replaceChanged(view.state, text.read(value), text)
    apply(tr)
    if (gap !== undefined) deleted = { gap, state: view.state }
  }

  /** The next letters do not belong to the neighbour that the caret has fallen into. */
  function typeInGap(typed: string) {
    const { doc, selection, tr } = view.state
    if (
      !typed ||
      view.composing ||
      doc !== deleted?.state.doc ||
      !selection.eq(deleted.state.selection)
    )
      return false
    tr.insert(deleted.gap, schema.node('paragraph', null, schema.text(typed)))
    view.dispatch(tr.setSelection(TextSelection.create(tr.doc, deleted.gap + 1 + typed.length)))
    return true
  }

  function apply(transaction: Transaction) {
    view.updateState(view.state.apply(transaction))
    toolbar.update()
  }

  const view: EditorView = new EditorView(
    { mount: element },
    {
      state: EditorState.create({ doc, plugins }),
      attributes: {
        'data-inkpath-editor': '',
        role: 'textbox',
        'aria-multiline': 'true',
        'aria-label': label,
      },
      ...drawWith(schema, looks),
      ...clipboardProps(format, schema),
      ...options.props,
      dispatchTransaction(transaction) {
        apply(transaction)
        if (transaction.docChanged) onChange(text.write(view.state.doc))
      },
      handleTextInput: (_view, _from, _to, typed) => typeInGap(typed),
      handleKeyDown(_, { key, altKey }) {
        if (key === 'F10' && altKey) toolbar.focus()
        return key === 'F10' && altKey
      },
      handleDOMEvents: {
        ...options.props?.handleDOMEvents,
        mousedown(view, event) {
          if (event.button || !view.editable || !clickBeyond(view, event)) return false
          event.preventDefault()
          view.focus()
          return true
        },
      },
      // An address that is pasted over text links it.
      handlePaste({ state, dispatch }, { clipboardData }) {
        const href = clipboardData?.getData('text/plain').trim() ?? ''
        const links = features.includes('link') && /^https?:\/\/\S+$/.test(href) && isSafeLink(href)
        return (
          links &&
          state.selection instanceof TextSelection &&
          !state.selection.empty &&
          setLink(href)(state, dispatch)
        )
      },
    },
  )
  const toolbar = createToolbar(view, features, say, options.onDone)
  toolbar.update()

  return {
    view,
    toolbar,
    patches: (from: Json | undefined, to: Json | undefined) => patchesBetween(from, to),
    merge: (base?: Json, mine?: Json, theirs?: Json) =>
      attempt(() => mergeBlocks(format, base!, mine!, theirs!)),
    /** Shows someone else's change, and does not report it. */
    show,
  }
}
