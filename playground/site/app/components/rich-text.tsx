import { Fragment, type ReactNode } from 'react'
import type { Block, TextBlock } from '../../../cms/content/rich-text.js'

function Spans({ block: { children, markDefs } }: { block: TextBlock }) {
  function decorate(content: ReactNode, mark: string) {
    const link = markDefs?.find(({ _key }) => _key === mark)
    const Tag = mark === 'strong' ? 'strong' : 'em'
    return link ? <a href={link.href}>{content}</a> : <Tag>{content}</Tag>
  }
  return children.map(({ _key, text, marks }) => (
    <Fragment key={_key}>{marks.reduce(decorate, text)}</Fragment>
  ))
}

const levelOf = (block: Block) =>
  block._type === 'block' && block.listItem ? (block.level ?? 1) : 0

/** Takes the list that `blocks` starts with off it, with the lists nested in it. */
function takeList(blocks: Block[]): ReactNode {
  const first = blocks[0] as TextBlock
  const continues = (next?: Block): next is TextBlock =>
    next?._type === 'block' && levelOf(next) === levelOf(first) && next.listItem === first.listItem
  const items = []
  while (continues(blocks[0])) {
    const block = blocks.shift() as TextBlock
    const nested = []
    while (blocks[0] && levelOf(blocks[0]) > levelOf(first)) nested.push(takeList(blocks))
    items.push(
      <li key={block._key}>
        <Spans block={block} />
        {nested}
      </li>,
    )
  }
  const Tag = first.listItem === 'number' ? 'ol' : 'ul'
  return <Tag key={first._key}>{items}</Tag>
}

function draw(block: Block): ReactNode {
  if (block._type === 'callout') {
    return (
      <aside key={block._key} className="callout">
        <b>{block.heading}</b>
        <p>{block.advice}</p>
      </aside>
    )
  }
  const Tag = block.style === 'normal' ? 'p' : block.style
  return (
    <Tag key={block._key}>
      <Spans block={block} />
    </Tag>
  )
}

export function RichText({ blocks }: { blocks: Block[] }) {
  const [left, drawn] = [[...blocks], [] as ReactNode[]]
  while (left[0]) drawn.push(levelOf(left[0]) ? takeList(left) : draw(left.shift()!))
  return drawn
}
