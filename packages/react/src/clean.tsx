import { editAttributes, findMarks, stegaClean } from '@inkpath/stega-encoder'
import { createElement, type HTMLAttributes, type ReactElement } from 'react'

export interface CleanProps extends Omit<HTMLAttributes<HTMLElement>, 'children'> {
  value: string | number | null | undefined
  /** @default 'span' */
  as?: keyof HTMLElementTagNameMap
}

/** Shows text without its mark, which moves to an attribute: the layout is the published one. */
export function Clean({ value, as = 'span', ...attributes }: CleanProps): ReactElement {
  const text = String(value ?? '')
  const marks = findMarks(text)
  if (marks.length < 2) {
    return createElement(as, { ...editAttributes(marks[0]?.info), ...attributes }, stegaClean(text))
  }
  // Several fields were joined into one string, and each stays editable.
  const ends = [0, ...marks.map(({ end }) => end)]
  const fields = marks.map(({ end }, index) => <Clean value={text.slice(ends[index], end)} />)
  return createElement(as, attributes, ...fields, stegaClean(text.slice(ends.at(-1))))
}
