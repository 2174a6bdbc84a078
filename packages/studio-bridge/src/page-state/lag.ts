import { formatPath, type PathSegment } from '@inkpath/stega-encoder'
import type { DocumentRef } from '../protocol/documents.js'
import type { Shift } from './find-changes.js'

/** Stands for this array in every item, because the arrays further up may be reordered too. */
const anyIndex = (path: readonly PathSegment[]) =>
  formatPath(path.map((segment) => (typeof segment === 'string' ? segment : 0)))

/** How far the page is behind one document, in its revisions. */
export class Lag {
  /** The site has rendered this revision, or a later one. */
  rendered: number
  /** The same, while the document was on the page. A router may bring back an older render. */
  seen: number
  /** The last change. Until it is rendered, what the page shows of it is a guess. */
  needed: number
  /** The last change that the page cannot show at all, so that its refresh must not wait. */
  urgent: number
  /** A refresh was already asked for this one. */
  asked: number
  /** The site's last refresh began before the last change was saved, so it brought older content. */
  overtaken = false
  /** By its revisions the page is up to date, but it does not look so. */
  doubt?: 'raised' | 'asked'
  /** Arrays whose items the page visibly shows at other indexes than the document has them. */
  private misplaced: string[] = []
  /** Arrays whose items have moved, come or gone since `seen`, each from some index on. */
  private readonly shifts = new Map<string, { from: number; revision: number }>()

  constructor(
    readonly document: DocumentRef,
    rendered: number,
  ) {
    this.rendered = this.seen = this.needed = this.urgent = this.asked = rendered
  }

  get hasShifted(): boolean {
    return this.shifts.size + this.misplaced.length > 0
  }

  shiftedFrom(array: readonly PathSegment[]): number {
    if (!this.hasShifted) return Infinity
    const name = anyIndex(array)
    return this.misplaced.includes(name) ? 0 : (this.shifts.get(name)?.from ?? Infinity)
  }

  change(revision: number, shifts: Shift[]) {
    this.needed = revision
    for (const { array, from } of shifts) {
      const earlier = this.shifts.get(anyIndex(array))?.from ?? Infinity
      this.shifts.set(anyIndex(array), { from: Math.min(from, earlier), revision })
      this.urgent = revision
    }
  }

  /** Tells whether that is news. */
  misplace(arrays: readonly PathSegment[][]): boolean {
    const before = this.misplaced.join()
    this.misplaced = [...new Set(arrays.map(anyIndex))]
    return before !== this.misplaced.join()
  }

  render(revision: number, onPage: boolean) {
    this.rendered = Math.max(this.rendered, revision)
    this.asked = Math.max(this.asked, revision)
    if (!onPage) return
    this.seen = Math.max(this.seen, revision)
    for (const [array, shift] of this.shifts) {
      if (shift.revision <= revision) this.shifts.delete(array)
    }
  }
}
