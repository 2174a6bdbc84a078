import { pathOf } from '@inkpath/stega-encoder/internal'
import { lineageOf } from './composed-tree.js'
import type { Field } from './field.js'
import type { PageIndex } from './page-index.js'

/** Whether a field's path ends in an array item. */
export const isItem = ({ node }: Field) =>
  Boolean(node) && typeof (pathOf(node!).at(-1) ?? '') !== 'string'

/** The nearest other item whose element holds a field. It may be another document's, as in a list of references. */
export function itemAround(page: PageIndex, field: Field): Field | undefined {
  for (const element of lineageOf(field.targetElement)) {
    // A marked string stands beside what else its element holds, and not around it.
    const item = page
      .fieldsAt(element)
      .find((other) => !other.parts.length && other.key !== field.key && isItem(other))
    if (item) return page.editableOf(item) === field ? undefined : page.editableOf(item)
  }
}
