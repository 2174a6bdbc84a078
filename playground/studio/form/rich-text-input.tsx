import { mountRichText, portableText } from '@inkpath/overlay/rich-text'
import { formatPath } from '@inkpath/stega-encoder'
import { startDraft } from '@inkpath/studio-bridge'
import { useEffectEvent, useLayoutEffect, useRef, type ReactNode } from 'react'
import type { JsonObject } from '../../cms/content/document-record.js'
import type { ObjectType } from '../../cms/content/field.js'
import { callout, features, type Block } from '../../cms/content/rich-text.js'
import { store } from '../data/store.js'
import { below, type Address, type InputProps } from './input-props.js'
import { ownFields } from './reveal-field.js'

interface Props extends InputProps<'richText', Block[]> {
  renderItem(type: ObjectType, address: Address, item: JsonObject): ReactNode
}

/** The editor that the page uses, with the fields of each embedded block beneath it. */
export function RichTextInput({ field, address, value, renderItem }: Props) {
  const box = useRef<HTMLDivElement>(null)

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

  return (
    <>
      <div className="rich-text" ref={box} data-own-fields />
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
