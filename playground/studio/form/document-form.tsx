import type { StudioConnection } from '@inkpath/studio-bridge'
import { useLayoutEffect, useRef, type FocusEvent, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { isObject } from '../../cms/content/document-record.js'
import { documentType } from '../../cms/content/document-types.js'
import { titleOf } from '../data/records.js'
import { useDraft } from '../data/store.js'
import { Fields } from './fields.js'
import { focusedPath, revealField } from './reveal-field.js'

/** The open document. Each new object with a `path` moves the focus to that field. */
export interface FormTarget {
  id: string
  path?: string
}

export function DocumentForm(props: {
  target: FormTarget
  preview?: StudioConnection
  onLeaveForPage(): void
}) {
  const { target, preview } = props
  const form = useRef<HTMLDivElement>(null)
  const revealing = useRef(false)
  const value = useDraft(target.id)
  const type = isObject(value) ? documentType(value._type) : undefined

  useLayoutEffect(() => {
    if (!form.current || !target.path) return
    revealing.current = true
    revealField(form.current, target.path)
    revealing.current = false
  }, [target, type])

  function onFocus(event: FocusEvent) {
    const path = focusedPath(event.target)
    // A focus that came from the preview is not sent back: the field may be on the page twice.
    if (path && !revealing.current) preview?.focus({ id: target.id, type: type?.name, path })
  }

  /** F2 goes to the same field in the page, and Enter there comes back. */
  function onKeyDown(event: KeyboardEvent) {
    const path = event.key === 'F2' && focusedPath(event.target as Element)
    if (!path) return
    event.preventDefault()
    flushSync(props.onLeaveForPage)
    preview?.focus({ id: target.id, type: type?.name, path }, { keyboard: true })
  }

  function onBlur({ relatedTarget: next, currentTarget }: FocusEvent) {
    // With no next element the focus has left for the preview, which looks after its own.
    if (next && !currentTarget.contains(next)) preview?.blur()
  }

  if (!type || !isObject(value)) {
    return <p>{value === undefined ? 'Loading…' : 'No such document.'}</p>
  }
  return (
    <div ref={form} onFocus={onFocus} onBlur={onBlur} onKeyDown={onKeyDown}>
      <header className="form-header">
        <p className="overline">{type.title}</p>
        <h2>{titleOf({ value })}</h2>
      </header>
      <Fields type={type} address={{ documentId: target.id, path: [] }} value={value} />
    </div>
  )
}
