// The editor shows every space and line break, as typing needs, but most sites collapse them. So
// that nothing moves as editing begins, a block keeps the site's rule until it is typed in.

import type { Node as EditorNode } from 'prosemirror-model'
import type { EditorState } from 'prosemirror-state'
import { Decoration, type EditorView } from 'prosemirror-view'
import type { RichTextNode } from '../formats/format.js'
import { textOf } from './commands.js'
import type { Rendering } from './learn-looks.js'

const COLLAPSIBLE = /^[ \t]|[ \t]$|[ \t]{2}|[\t\n]/

function mayCollapse(node: EditorNode): boolean {
  if (!node.isTextblock) return node.children.some(mayCollapse)
  return COLLAPSIBLE.test(textOf(node)) || node.children.some(({ type }) => type.name === 'break')
}

/** Call it while the site's elements are shown. */
export function keepCollapsed(tree: RichTextNode[], { elements }: Rendering) {
  const rules = tree.map((node) => {
    const element = elements.get(node)
    const rule = element && getComputedStyle(element).getPropertyValue('white-space-collapse')
    if (!rule || !/^(collapse|preserve-breaks)$/.test(rule)) return undefined
    return {
      rule,
      joinsLines: rule === 'collapse' && !element.querySelector('br'),
      // As `@portabletext/to-html` does.
      keepsRuns: element.textContent.includes('\u00a0 '),
    }
  })
  /** Top nodes as they were at first. An edit replaces a node, so it is no longer found here. */
  let untouched: Map<EditorNode, NonNullable<(typeof rules)[number]>> | undefined

  function decorations({ doc }: EditorState): Decoration[] {
    untouched ??= new Map(
      doc.children.flatMap((node, index) =>
        rules[index] && mayCollapse(node) ? [[node, rules[index]] as const] : [],
      ),
    )
    const found: Decoration[] = []
    doc.forEach((node, start) => {
      const kept = untouched!.get(node)
      if (!kept) return
      const style = `white-space-collapse: ${kept.rule}`
      found.push(Decoration.node(start, start + node.nodeSize, { style }))
      node.descendants(({ type, text = '' }, offset) => {
        const at = start + 1 + offset
        if (kept.joinsLines && type.name === 'break')
          found.push(Decoration.inline(at, at + 1, { nodeName: 'inkpath-space' }))
        for (const { 0: run, index } of kept.keepsRuns ? text.matchAll(/ {2,}/g) : [])
          found.push(
            Decoration.inline(at + index, at + index + run.length, { nodeName: 'inkpath-spaces' }),
          )
      })
    })
    return found
  }

  /** Under the site's rule, a browser would drop spaces beside the caret, or type them as U+00A0. */
  function release(view: EditorView) {
    const { doc, selection } = view.state
    const count = untouched?.size
    doc.nodesBetween(selection.from, selection.to, (node) => (untouched?.delete(node), false))
    if (untouched?.size !== count) view.setProps({})
    return false
  }

  return { decorations, handleDOMEvents: { beforeinput: release, compositionstart: release } }
}
