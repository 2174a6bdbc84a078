import { formatPath } from '@inkpath/stega-encoder'
import { useLayoutEffect, useRef } from 'react'
import type { Span } from '../../../cms/content/rich-text.js'
import { below, setValue, type Address } from '../input-props.js'

/** Each span is a field of its own, as it is in the preview. */
export function SpanInput({ address, span }: { address: Address; span: Span }) {
  const element = useRef<HTMLSpanElement>(null)
  const text = below(address, 'text')

  // Writing the text that was just typed would move the caret.
  useLayoutEffect(() => {
    if (element.current && element.current.textContent !== span.text) {
      element.current.textContent = span.text
    }
  })

  return (
    <span
      ref={element}
      role="textbox"
      aria-label="Rich text"
      contentEditable="plaintext-only"
      className={span.marks.join(' ')}
      data-path={formatPath(text.path)}
      onInput={({ currentTarget }) => setValue(text, currentTarget.textContent)}
    />
  )
}
