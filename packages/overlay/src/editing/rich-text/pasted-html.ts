// ProseMirror runs together what it does not know as blocks, and makes up list items for blocks that
// an item cannot hold. So pasted HTML is rearranged first, in its inert document.

import { DOMParser, type ParseOptions, type Schema } from 'prosemirror-model'

const TITLES_AND_QUOTES = 'h1,h2,h3,h4,h5,h6,blockquote'
const BLOCKS = `${TITLES_AND_QUOTES},p,div,pre,table,dl,dd,figure,figcaption,section,article`

/** A table's row becomes a line, with spaces between its cells. */
function separateLines(root: Element) {
  for (const cell of root.querySelectorAll('td,th')) cell.append(' ')
  for (const element of root.querySelectorAll('tr,caption,dt,summary,legend')) {
    const line = root.ownerDocument.createElement('div')
    line.append(...element.childNodes)
    element.append(line)
  }
}

/** Makes an item's blocks the lines of one paragraph. Its lists stay. */
function joinBlocks(item: Element) {
  const { ownerDocument } = item
  let line: 'empty' | 'open' | 'ended' = 'empty'
  const endLine = () => void (line === 'open' && (line = 'ended'))

  function visit(node: ChildNode) {
    if (node instanceof Text) {
      if (!node.data.trim()) return line === 'open' || node.remove()
      if (line === 'ended') node.before(ownerDocument.createElement('br'))
      line = 'open'
    } else if (!(node instanceof HTMLElement) || node.matches('script,style')) return
    else if (node.matches('ul,ol,br')) line = 'empty'
    else if (!node.matches(BLOCKS)) [...node.childNodes].forEach(visit)
    else {
      const span = ownerDocument.createElement('span')
      span.style.cssText = node.style.cssText
      if (node.matches('pre')) span.style.whiteSpace = 'pre'
      if (node.lastChild?.nodeName === 'BR') node.lastChild.remove()
      span.append(...node.childNodes)
      node.replaceWith(span)
      endLine()
      visit(span)
      endLine()
    }
  }
  for (const child of [...item.childNodes]) visit(child)
}

/** Where a format `nests`, an item holds any blocks, but still starts with a paragraph. */
export function createPasteParser(schema: Schema, nests: boolean): DOMParser {
  const items = schema.nodes.item!.spec.parseDOM!.map(({ tag }) => tag).join()

  class PasteParser extends DOMParser {
    override parseSlice(root: Element, options?: ParseOptions) {
      separateLines(root)
      for (const item of items ? root.querySelectorAll(items) : []) {
        if (!nests || item.firstElementChild?.matches(TITLES_AND_QUOTES)) joinBlocks(item)
      }
      return super.parseSlice(root, options)
    }
  }
  return new PasteParser(schema, DOMParser.fromSchema(schema).rules)
}
