import { formatPath } from '@inkpath/stega-encoder'
import { at, insertAfter, remove, set, type Patch } from '@inkpath/studio-bridge'
import { useRef, useState, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import {
  blockStyles,
  decorators,
  type Block,
  type Decorator,
  type Span,
} from '../../../cms/content/rich-text.js'
import { below, edit, setValue, type InputProps } from '../input-props.js'
import { newKey } from '../new-key.js'
import { placeCaret, selectionIn } from './caret.js'
import { SpanInput } from './span-input.js'
import { lengthOf, splitSpans, tidySpans, toggleDecorator } from './spans.js'

/** A small Portable Text editor: Enter splits a block, and Backspace at its start joins it. */
export function RichTextInput({ address, value: blocks }: InputProps<'richText', Block[]>) {
  const root = useRef<HTMLDivElement>(null)
  const [currentKey, setCurrentKey] = useState<string>()
  const current = blocks.find(({ _key }) => _key === currentKey)

  const addressOf = ({ _key }: Block) => below(address, { _key })
  const elementOf = ({ _key }: Block) =>
    root.current?.querySelector(`[data-key="${CSS.escape(_key)}"]`)
  const setSpans = (block: Block, spans: Span[]) =>
    at([...addressOf(block).path, 'children'], set(tidySpans(spans)))

  function restructure(patches: Patch[], caretBlock: Block, position: number) {
    flushSync(() => edit(address, patches))
    const element = elementOf(caretBlock)
    if (element) placeCaret(element, position)
  }

  function split(block: Block, from: number, to: number) {
    const children = tidySpans(splitSpans(block.children, to)[1])
    const next: Block = { _key: newKey(), _type: 'block', style: 'normal', children }
    const insertion = at(address.path, insertAfter([next], { _key: block._key }))
    restructure([setSpans(block, splitSpans(block.children, from)[0]), insertion], next, 0)
  }

  function join(previous: Block, block: Block) {
    const joined = setSpans(previous, [...previous.children, ...block.children])
    const removal = at(address.path, remove({ _key: block._key }))
    restructure([joined, removal], previous, lengthOf(previous.children))
  }

  function decorate(name: Decorator) {
    const element = current && elementOf(current)
    const range = element && selectionIn(element)
    if (!current || !range || range.from === range.to) return
    const spans = toggleDecorator(current.children, range.from, range.to, name)
    restructure([setSpans(current, spans)], current, range.to)
  }

  function onKeyDown(event: KeyboardEvent, block: Block, previous: Block | undefined) {
    const range = selectionIn(event.currentTarget)
    if (!range || event.nativeEvent.isComposing) return
    const { from, to } = range
    if (event.key === 'Enter') {
      event.preventDefault()
      split(block, from, to)
    } else if (event.key === 'Backspace' && to === 0 && previous) {
      event.preventDefault()
      join(previous, block)
    } else if (from === to && /^(Backspace|ArrowLeft|Delete|ArrowRight)$/.test(event.key)) {
      // The browser keeps the caret inside one span, so it is handed to the neighbour first.
      placeCaret(event.currentTarget, from, /Back|Left/.test(event.key) ? 'left' : 'right')
    }
  }

  return (
    <div className="rich-text" ref={root}>
      <div className="rich-text-tools">
        <select
          aria-label="Block style"
          disabled={!current}
          value={current?.style ?? 'normal'}
          onChange={({ target }) =>
            current && setValue(below(addressOf(current), 'style'), target.value)
          }
        >
          {Object.entries(blockStyles).map(([style, title]) => (
            <option key={style} value={style}>
              {title}
            </option>
          ))}
        </select>
        {(Object.keys(decorators) as Decorator[]).map((name) => (
          <button
            key={name}
            type="button"
            className={name}
            disabled={!current}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => decorate(name)}
          >
            {decorators[name]}
          </button>
        ))}
      </div>
      {blocks.map((block, index) => (
        <p
          key={block._key}
          className={block.style}
          data-key={block._key}
          data-path={formatPath(addressOf(block).path)}
          onFocus={() => setCurrentKey(block._key)}
          onKeyDown={(event) => onKeyDown(event, block, blocks[index - 1])}
          onClick={({ target, currentTarget }) => {
            if (target === currentTarget) placeCaret(currentTarget, lengthOf(block.children))
          }}
        >
          {block.children.map((span) => (
            <SpanInput
              key={span._key}
              span={span}
              address={below(addressOf(block), 'children', { _key: span._key })}
            />
          ))}
        </p>
      ))}
    </div>
  )
}
