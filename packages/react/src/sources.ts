import type { SourceDocuments, Sources as SourceTable } from '@inkpath/stega-encoder'
import { createElement, type ReactElement } from 'react'

export interface SourcesProps {
  /** With none, as outside draft mode, nothing is rendered. */
  value: SourceTable | SourceDocuments | null | undefined | false
}

/** Gives the overlay the sources of the content around it, for as long as it is mounted. */
export function Sources({ value }: SourcesProps): ReactElement | null {
  if (!value) return null
  // With no `<` left, no text in the content can end the script or open a comment in it.
  const __html = JSON.stringify(value).replaceAll('<', '\\u003c')
  return createElement('script', {
    type: 'application/json',
    'data-edit-sources': '',
    dangerouslySetInnerHTML: { __html },
  })
}
