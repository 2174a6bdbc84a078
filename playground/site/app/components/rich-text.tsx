import { Fragment, type ReactNode } from 'react'
import type { Block, Span } from '../../../cms/content/rich-text.js'

function decorated({ text, marks }: Span): ReactNode {
  return marks.reduce<ReactNode>((content, Tag) => <Tag>{content}</Tag>, text)
}

export function RichText({ blocks }: { blocks: Block[] }) {
  return blocks.map(({ _key, style, children }) => {
    const Tag = style === 'normal' ? 'p' : style
    return (
      <Tag key={_key}>
        {children.map((span) => (
          <Fragment key={span._key}>{decorated(span)}</Fragment>
        ))}
      </Tag>
    )
  })
}
