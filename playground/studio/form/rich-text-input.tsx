import { mountRichText, portableText } from '@inkpath/overlay/rich-text'
import { formatPath } from '@inkpath/stega-encoder'
import { append, at, insert, startDraft } from '@inkpath/studio-bridge'
import { useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import type { JsonObject } from '../../cms/content/document-record.js'
import type { ObjectType } from '../../cms/content/field.js'
import { callout, features, type Block } from '../../cms/content/rich-text.js'
import { store } from '../data/store.js'
import { below, edit, type Address, type InputProps } from './input-props.js'
import { newKey } from './new-key.js'
import { ownFields, revealField } from './reveal-field.js'

interface Props extends InputProps<'richText', Block[]> {
  renderItem(type: ObjectType, address: Address, item: JsonObject): ReactNode
}

/** The editor that the page uses, with the fields of each embedded block beneath it. */
export function RichTextInput({ field, address, value, renderItem }: Props) {
  const box = useRef<HTMLDivElement>(null)
  /** The key of the block that held the caret when the editor was last in the text. */
  const lastBlock = useRef<string>(undefined)

  const mount = useEffectEvent((element: HTMLElement) => {
    const editor = mountRichText(element, {
      format: portableText,
      value,
      label: field.title,
      features,
      onChange: (blocks) => draft.change(blocks),
    })
    const draft = startDraft(store, {
      document: { id: address.documentId },
      path: address.path,
      undo: 'pauses',
      patches: editor.patches,
      merge: editor.merge,
      // The preview can unset a field, for the moment that it takes the CMS to refuse that.
      show: (blocks) => editor.setValue(Array.isArray(blocks) ? blocks : []),
    })
    const life = new AbortController()
    const on = (type: string, listener: () => void) =>
      element.addEventListener(type, listener, { signal: life.signal })
    on('compositionstart', () => draft.setComposing(true))
    on('compositionend', () => draft.setComposing(false))
    on('focusout', () => (lastBlock.current = editor.currentKey))
    ownFields.set(element, {
      focus: (path) => editor.focus((path[address.path.length] as { _key?: string })?._key),
      path: () => (editor.currentKey ? below(address, { _key: editor.currentKey }) : address).path,
    })
    return () => {
      life.abort()
      draft.end()
      editor.destroy()
    }
  })
  useLayoutEffect(() => mount(box.current!), [address.documentId])

  /** After the block with the caret, or else at the end. It opens, ready for typing over. */
  function addCallout() {
    const block = { _key: newKey(), _type: callout.name, heading: callout.title, advice: '' }
    const _key = value.find(({ _key }) => _key === lastBlock.current)?._key
    const operation = _key ? insert([block], 'after', { _key }) : append([block])
    flushSync(() => edit(address, [at(address.path, operation)]))
    const { path } = below(address, { _key: block._key }, 'heading')
    revealField(box.current!.parentElement!, formatPath(path), { select: true })
  }

  return (
    <>
      <div className="rich-text" ref={box} data-own-fields />
      <div className="add-item">
        <button type="button" aria-label={`Add ${callout.title}`} onClick={addCallout}>
          + {callout.title}
        </button>
      </div>
      {value.map((block) => {
        const place = below(address, { _key: block._key })
        return (
          block._type === 'callout' && (
            <fieldset
              key={block._key}
              className="field embedded"
              data-path={formatPath(place.path)}
            >
              <legend>{callout.title}</legend>
              {renderItem(callout, place, block)}
            </fieldset>
          )
        )
      })}
    </>
  )
}
