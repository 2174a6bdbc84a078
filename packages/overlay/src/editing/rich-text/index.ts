import type { Json } from '@inkpath/stega-encoder'
import { isEqual } from '@inkpath/stega-encoder/internal'
import type { DraftOptions, RichTextFeature } from '@inkpath/studio-bridge'
import { TextSelection } from 'prosemirror-state'
import { h } from '../../ui/elements.js'
import type { Words } from '../../words.js'
import { adoptStyles } from '../../page/adopt-styles.js'
import type { RichTextFormat } from '../formats/format.js'
import { createEditor } from './create-editor.js'
import { textStyles, toolbarStyles } from './styles.js'

export { lexical } from '../formats/lexical.js'
export { portableText } from '../formats/portable-text.js'
export { proseMirror } from '../formats/prosemirror.js'

export interface RichTextInputOptions {
  format: RichTextFormat
  value: Json
  /** The field's name, for screen readers. */
  label: string
  /**
   * What the editor may add.
   * @default all that the format can store
   */
  features?: readonly RichTextFeature[]
  /**
   * Translations, by name.
   * @default English
   */
  words?: Words
  onChange(value: Json): void
}

/** Its `patches` and `merge` are for `startDraft`, which then writes only the blocks that changed. */
export interface RichTextInput extends Required<Pick<DraftOptions, 'patches' | 'merge'>> {
  /** Shows a value that has changed elsewhere. The caret stays with its text. */
  setValue(value: Json): void
  /** Puts the caret at the end of the block with this key, or else where it was. */
  focus(key?: string): void
  /** The key of the block that holds the caret, in a format with keys. */
  readonly currentKey: string | undefined
  destroy(): void
}

/** Adds the page's rich-text editor to a form: a toolbar, and the text beneath it. */
export function mountRichText(parent: HTMLElement, options: RichTextInputOptions): RichTextInput {
  const life = new AbortController()
  const element = h('div')
  let { value } = options
  const { view, toolbar, show, patches, merge } = createEditor(element, {
    ...options,
    onChange(next) {
      options.onChange((value = next))
    },
  })
  parent.append(toolbar.element, element)
  view.updateRoot()
  adoptStyles(parent, textStyles + toolbarStyles, life.signal)

  return {
    patches,
    merge,
    setValue(next) {
      if (isEqual(value, next)) return
      show(next)
      value = next
    },
    focus(key) {
      const { doc, tr } = view.state
      doc.descendants((node, position) => {
        if (node.attrs.key === key)
          tr.setSelection(TextSelection.near(doc.resolve(position + node.nodeSize - 1), -1))
        return !node.isTextblock
      })
      view.focus()
      view.dispatch(tr.scrollIntoView())
    },
    get currentKey() {
      const { parent, nodeAfter } = view.state.selection.$from
      return (parent.isTextblock ? parent : nodeAfter)?.attrs.key ?? undefined
    },
    destroy() {
      life.abort()
      view.destroy()
      element.remove()
      toolbar.element.remove()
    },
  }
}
