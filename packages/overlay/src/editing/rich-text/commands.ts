import type { RichTextFeature } from '@inkpath/studio-bridge'
import { baseKeymap, chainCommands, lift, toggleMark, wrapIn } from 'prosemirror-commands'
import { redo, undo } from 'prosemirror-history'
import { InputRule, inputRules, undoInputRule } from 'prosemirror-inputrules'
import { keymap } from 'prosemirror-keymap'
import type { Mark, Node, Schema } from 'prosemirror-model'
import { liftListItem, sinkListItem, splitListItem, wrapInList } from 'prosemirror-schema-list'
import {
  EditorState,
  NodeSelection,
  Plugin,
  Selection,
  TextSelection,
  type Command,
  type Transaction,
} from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import { isRtl } from '../../geometry/surroundings.js'
import { HEADINGS } from '../formats/format.js'
import { characterLength } from '../segments.js'

export type BlockStyle = 'paragraph' | 'quote' | (typeof HEADINGS)[number]
export type ListType = 'bulletList' | 'numberedList'
export type TextStyle = 'bold' | 'italic' | 'underline' | 'strike' | 'code'

/** One character for each position in a block of text. */
export const textOf = (block: Node) => block.textBetween(0, block.content.size, '', '\ufffc')

/** Runs the commands one after the other, as one edit. Those that do not apply are passed over. */
const inTurn =
  (...commands: Command[]): Command =>
  (state, dispatch) => {
    const { tr } = state
    for (const command of commands) {
      const current = EditorState.create({ doc: tr.doc, selection: tr.selection })
      command(current, ({ steps }) => steps.forEach((step) => tr.step(step)))
    }
    if (tr.docChanged) dispatch?.(tr.scrollIntoView())
    return tr.docChanged
  }

/** The innermost node around the selection that passes the test. */
function around({ selection: { $from } }: EditorState, test: (node: Node) => boolean) {
  for (let depth = $from.depth; depth > 0; depth--) {
    if (test($from.node(depth))) return { node: $from.node(depth), position: $from.before(depth) }
  }
}

const listAround = (state: EditorState) => around(state, ({ type }) => type.isInGroup('list'))

export const listTypeOf = (state: EditorState) => listAround(state)?.node.type.name

export function blockStyleOf(state: EditorState): BlockStyle {
  const { type, attrs } = state.selection.$from.parent
  if (type.name === 'heading') return HEADINGS[attrs.level - 1]!
  return around(state, (node) => node.type.name === 'quote') ? 'quote' : 'paragraph'
}

/** Changes the type of the selected blocks. Each keeps its key and its unknown properties. */
const retype =
  (name: string, level?: number, only?: (node: Node) => boolean): Command =>
  ({ tr, doc, selection, schema }, dispatch) => {
    doc.nodesBetween(selection.from, selection.to, (node, position) => {
      if (!node.isTextblock || only?.(node) === false) return
      const { key, source, look } = node.attrs
      tr.setBlockType(position + 1, position + 1, schema.nodes[name]!, { key, source, look, level })
    })
    dispatch?.(tr)
    return true
  }

export const setBlockStyle =
  (style: BlockStyle): Command =>
  (state, dispatch) => {
    const { quote, item } = state.schema.nodes
    const level = HEADINGS.indexOf(style as 'h1') + 1
    const unlist = Array.from({ length: state.selection.$from.depth }, () => liftListItem(item!))
    const inQuote = !quote!.isTextblock && around(state, (node) => node.type === quote)
    const steps = level
      ? [retype('heading', level)]
      : style === 'paragraph'
        ? [retype('paragraph'), ...(inQuote ? [lift] : [])]
        : quote!.isTextblock
          ? [retype('quote')]
          : [retype('paragraph'), ...(inQuote ? [] : [wrapIn(quote!)])]
    return inTurn(...(style === 'paragraph' ? [] : unlist), ...steps)(state, dispatch)
  }

/** An item may hold only one paragraph and no custom block, so each selected text is taken alone. */
const inEachText =
  (command: Command): Command =>
  (state, dispatch) => {
    const { $from, $to, from, to } = state.selection
    if ($from.index(0) === $to.index(0)) return command(state, dispatch)
    const commands: Command[] = []
    state.doc.nodesBetween(from, to, ({ isTextblock }, position) => {
      const inText: Command = ({ doc }, apply) =>
        command(
          EditorState.create({ doc, selection: TextSelection.create(doc, position + 1) }),
          apply,
        )
      // The last goes first, so that the positions before it hold.
      if (isTextblock) commands.unshift(inText)
      return false
    })
    return inTurn(...commands)(state, dispatch)
  }

export const toggleList =
  (name: ListType): Command =>
  (state, dispatch) => {
    const { [name]: type, item } = state.schema.nodes
    const list = listAround(state)
    if (list?.node.type === type) return liftListItem(item!)(state, dispatch)
    if (list) {
      dispatch?.(state.tr.setNodeMarkup(list.position, type, { key: list.node.attrs.key }))
      return true
    }
    const toParagraphs = retype('paragraph', undefined, (node) => node.type.name !== 'paragraph')
    const joinNeighbours: Command = (wrapped, apply) => {
      const { tr, doc } = wrapped
      const { node, position = 0 } = listAround(wrapped) ?? {}
      for (const edge of node ? [position + node.nodeSize, position] : []) {
        const { nodeBefore, nodeAfter } = doc.resolve(edge)
        if (nodeBefore?.type === nodeAfter?.type) tr.join(edge)
      }
      apply?.(tr)
      return true
    }
    return inEachText(inTurn(toParagraphs, wrapInList(type!), joinNeighbours))(state, dispatch)
  }

export const toggleStyle =
  (name: TextStyle): Command =>
  (state, dispatch) =>
    toggleMark(state.schema.marks[name]!, null, { removeWhenPresent: false })(state, dispatch)

export function hasStyle({ selection, storedMarks, doc, schema }: EditorState, name: TextStyle) {
  const type = schema.marks[name]!
  if (selection.empty) return Boolean(type.isInSet(storedMarks ?? selection.$from.marks()))
  let all = true
  doc.nodesBetween(selection.from, selection.to, (node) => {
    if (node.text?.trim() && !type.isInSet(node.marks)) all = false
  })
  return all && doc.rangeHasMark(selection.from, selection.to, type)
}

/** The whole link that the selection lies in, or else the selection. */
export function linkAt({ selection, schema }: EditorState): {
  from: number
  to: number
  mark?: Mark
} {
  const { $from, from, to } = selection
  const links: { from: number; to: number; mark: Mark }[] = []
  $from.parent.forEach((child, offset) => {
    const mark = schema.marks.link!.isInSet(child.marks)
    const [start, last] = [$from.start() + offset, links.at(-1)]
    if (mark && last?.to === start && mark.eq(last.mark)) last.to += child.nodeSize
    else if (mark) links.push({ from: start, to: start + child.nodeSize, mark })
  })
  return links.find((link) => link.from <= from && to <= link.to) ?? { from, to }
}

/** With no address it unlinks. With nothing selected, it adds `text` as the link. */
export const setLink =
  (href?: string, text?: string): Command =>
  (state, dispatch) => {
    const { from, to, mark } = linkAt(state)
    const { tr, schema } = state
    const link = schema.mark('link', { ...mark?.attrs, href })
    if (!href) tr.removeMark(from, to, link.type)
    else if (from === to) tr.insert(from, schema.text(text ?? href, [link]))
    else tr.addMark(from, to, link)
    dispatch?.(tr)
    return true
  }

/** Single code units are left to the browser, whose keyboards and spell checkers expect that. */
const deleteCharacter =
  (direction: -1 | 1): Command =>
  ({ selection: { empty, $from, from }, tr }, dispatch) => {
    const length = empty ? characterLength(textOf($from.parent), $from.parentOffset, direction) : 0
    const edge = from + direction * length
    if (length > 1) dispatch?.(tr.delete(Math.min(from, edge), Math.max(from, edge)))
    return length > 1
  }

/** ProseMirror would delete a custom block beside the text at once, and it may be out of sight. */
const selectObject =
  (direction: -1 | 1): Command =>
  ({ selection, doc, tr }, dispatch) => {
    const $cursor = selection instanceof TextSelection && selection.$cursor
    const size = $cursor ? $cursor.parent.content.size : 0
    if (!$cursor || !size || $cursor.parentOffset !== (direction < 0 ? 0 : size)) return false
    if ($cursor.node(-1).maybeChild($cursor.index(-1) + direction)?.type.name !== 'object')
      return false
    const position = direction < 0 ? $cursor.before() - 1 : $cursor.after()
    dispatch?.(tr.setSelection(NodeSelection.create(doc, position)).scrollIntoView())
    return true
  }

/** A custom block at either end has no place for a caret beyond it, so this makes one. */
export const leaveObject =
  (direction: -1 | 1): Command =>
  ({ selection, schema, tr }, dispatch) => {
    const $edge = direction < 0 ? selection.$from : selection.$to
    if (!(selection instanceof NodeSelection) || selection.node.type.name !== 'object') return false
    if (Selection.findFrom($edge, direction)) return false
    tr.insert($edge.pos, schema.node('paragraph'))
    dispatch?.(tr.setSelection(TextSelection.create(tr.doc, $edge.pos + 1)).scrollIntoView())
    return true
  }

/** A click or an arrow key selects a custom block. Text then goes after it, and never replaces it. */
function stepPastObject({ state: { selection, schema, tr }, dispatch }: EditorView) {
  if (!(selection instanceof NodeSelection) || selection.node.type.name !== 'object') return false
  tr.insert(selection.to, schema.node('paragraph'))
  dispatch(tr.setSelection(TextSelection.near(tr.doc.resolve(selection.to + 1))))
  return true
}

const keepObjects = () =>
  new Plugin({
    props: {
      handleTextInput(view, _from, _to, text) {
        if (!stepPastObject(view)) return false
        view.dispatch(view.state.tr.insertText(text).scrollIntoView())
        return true
      },
      handlePaste: (view) => void stepPastObject(view),
    },
  })

const leaveSideways =
  (toRight: boolean): Command =>
  (state, dispatch, view) =>
    state.selection instanceof NodeSelection &&
    leaveObject(toRight === isRtl(view!.dom) ? -1 : 1)(state, dispatch)

/** Each system has several keys that delete. */
const guardedKeymap = () =>
  Object.fromEntries(
    Object.entries(baseKeymap).map(([key, command]) => {
      const direction = command === baseKeymap.Backspace ? -1 : command === baseKeymap.Delete && 1
      return [key, direction ? chainCommands(selectObject(direction), command) : command]
    }),
  )

const insertBreak: Command = ({ tr, schema }, dispatch) => {
  dispatch?.(tr.replaceSelectionWith(schema.node('break')).scrollIntoView())
  return true
}

/** Chromium goes nowhere if the editor starts or ends with something that cannot be edited. */
const goToEdge =
  (edge: 'atStart' | 'atEnd', extend = false): Command =>
  ({ tr, doc, selection }, dispatch) => {
    const { $head } = Selection[edge](doc)
    dispatch?.(
      tr
        .setSelection(TextSelection.between(extend ? selection.$anchor : $head, $head))
        .scrollIntoView(),
    )
    return true
  }

const atBlockStart =
  (command: Command): Command =>
  (state, dispatch) => {
    const { empty, $from } = state.selection
    return (
      empty &&
      !$from.parentOffset &&
      $from.depth > 1 &&
      !$from.index(-1) &&
      command(state, dispatch)
    )
  }

/** As in Markdown: `## ` starts a heading, `- ` a list and `> ` a quote. */
const typedAtStart = (pattern: RegExp, command: Command) =>
  new InputRule(pattern, (state, _, start, end) => {
    const { parent, depth } = state.selection.$from
    if (parent.type.name !== 'paragraph' || depth > 1) return null
    let result: Transaction | null = null
    const removeTyped: Command = ({ tr }, dispatch) => (dispatch?.(tr.delete(start, end)), true)
    inTurn(removeTyped, command)(state, (tr) => (result = tr))
    return result
  })

/** The usual keys, for what is allowed. */
export function keyPlugins(
  schema: Schema,
  features: readonly RichTextFeature[],
  askForLink: () => void,
) {
  const item = schema.nodes.item!
  const keys: Record<string, Command> = {
    'Mod-z': undo,
    'Mod-y': redo,
    'Shift-Mod-z': redo,
    'Mod-Alt-0': setBlockStyle('paragraph'),
    Enter: splitListItem(item),
    'Shift-Enter': (state, dispatch, view) => stepPastObject(view!) || insertBreak(state, dispatch),
    // An item that cannot nest keeps the key, or the next letters would work the toolbar.
    Tab: chainCommands(sinkListItem(item), (state) => Boolean(listAround(state))),
    'Shift-Tab': liftListItem(item),
    Backspace: chainCommands(undoInputRule, deleteCharacter(-1), atBlockStart(liftListItem(item))),
    Delete: deleteCharacter(1),
    ArrowUp: leaveObject(-1),
    ArrowDown: leaveObject(1),
    ArrowLeft: leaveSideways(false),
    ArrowRight: leaveSideways(true),
    'Mod-Home': goToEdge('atStart'),
    'Mod-End': goToEdge('atEnd'),
    'Shift-Mod-Home': goToEdge('atStart', true),
    'Shift-Mod-End': goToEdge('atEnd', true),
  }
  const rules: InputRule[] = []

  function offer(feature: RichTextFeature, key: string, command: Command, typed?: RegExp) {
    const allowed = features.includes(feature)
    // The browser's own bold and italic must not stand in for one that is not allowed.
    keys[key] = allowed ? command : () => /^Mod-[biu]$/.test(key)
    if (allowed && typed) rules.push(typedAtStart(typed, command))
  }

  offer('bold', 'Mod-b', toggleStyle('bold'))
  offer('italic', 'Mod-i', toggleStyle('italic'))
  offer('underline', 'Mod-u', toggleStyle('underline'))
  offer('strike', 'Shift-Mod-x', toggleStyle('strike'))
  offer('code', 'Mod-e', toggleStyle('code'))
  offer('link', 'Mod-k', () => (askForLink(), true))
  offer('numberedList', 'Shift-Mod-7', toggleList('numberedList'), /^1\.\s$/)
  offer('bulletList', 'Shift-Mod-8', toggleList('bulletList'), /^[-*]\s$/)
  offer('quote', 'Shift-Mod-9', setBlockStyle('quote'), /^>\s$/)
  for (const [index, style] of HEADINGS.entries()) {
    offer(style, `Mod-Alt-${index + 1}`, setBlockStyle(style), new RegExp(`^#{${index + 1}}\\s$`))
  }
  return [inputRules({ rules }), keymap(keys), keymap(guardedKeymap()), keepObjects()]
}
