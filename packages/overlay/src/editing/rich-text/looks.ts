import type { Json } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import type { RichTextMark, RichTextNode } from '../formats/format.js'

/** How the site drew a node or a mark. */
export interface Look {
  /** Nodes and marks of one kind can be drawn alike. */
  kind: string
  /** The elements around the content, outermost first. Of an object: all that was drawn. */
  nodes: Node[]
  /** Of an object. */
  of?: Pick<RichTextNode, 'key' | 'source'>
}

type Kinded = { type: string; level?: number | null; variant?: string | null; ordered?: boolean }

/** A paragraph in a list item is another kind than one at the top. */
export const kindOf = ({ type, level, variant, ordered }: Kinded, parent = 'doc') =>
  [parent, type, level, variant, ordered || ''].join()

/** The looks of one field. The editor's nodes name them by number. */
export class Looks {
  readonly learned = new Map<RichTextNode | RichTextMark, number>()
  /** The looks of elements around a text that belong to none of its marks. */
  readonly aroundText = new Map<RichTextNode, number>()
  private readonly all: Look[] = []
  private readonly byMarkup = new Map<string, number>()
  private readonly usual = new Map<string, { look: number; uses: number; length: number }>()
  private readonly uses = new Map<number, number>()

  get(look: number | null): Look | undefined {
    return this.all[look ?? -1]
  }

  /** Equal elements give the same number, so that a link across two runs stays one link. */
  addWrappers(kind: string, elements: Element[], isUsual = true): number {
    const nodes = elements.map((element) => element.cloneNode() as Element)
    const markup = kind + nodes.map(({ outerHTML }) => outerHTML).join('')
    if (!this.byMarkup.has(markup)) this.byMarkup.set(markup, this.all.push({ kind, nodes }) - 1)
    const look = this.byMarkup.get(markup)!
    if (!isUsual) return look
    const uses = (this.uses.get(look) ?? 0) + 1
    this.uses.set(look, uses)
    // The commonest stands for its kind, then the plainest: a lead or a centred line is set apart.
    const best = this.usual.get(kind)
    if (!best || (uses - best.uses || best.length - markup.length) >= 0)
      this.usual.set(kind, { look, uses, length: markup.length })
    return look
  }

  addObject(object: RichTextNode, drawn: Node[]) {
    const nodes = drawn.map((node) => node.cloneNode(true))
    this.learned.set(object, this.all.push({ kind: 'object', nodes, of: object }) - 1)
  }

  /** What a new node or mark of this kind gets, if the site drew any. */
  usualFor(kind: string): number | null {
    return this.usual.get(kind)?.look ?? null
  }

  /** For an object that is read again, after someone else's change. */
  findObject(key: string | undefined, source: Json | undefined): number | null {
    const found = this.all.findIndex(
      ({ of }) => of && (key ? of.key === key : isEqual(of.source, source)),
    )
    return found < 0 ? null : found
  }
}
