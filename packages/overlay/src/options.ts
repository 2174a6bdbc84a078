import type { EditInfo, SourceDocuments, Sources } from '@inkpath/stega-encoder'
import type { DocumentSource, PreviewOptions } from '@inkpath/studio-bridge'
import type { RichTextFormat } from './editing/formats/format.js'
import type { OverlayPlugin } from './plugins/plugin.js'
import type { Words } from './words.js'

export interface VisualEditingOptions extends PreviewOptions {
  /**
   * Whether the overlay starts on. The shortcut, the studio and `setEnabled` change it later.
   * @default true
   */
  enabled?: boolean
  /**
   * The URL to open when no studio takes a click. Only `http:` and `https:` URLs are opened.
   * @default the mark's `href`, which is also used when this returns nothing
   */
  resolveHref?: (info: EditInfo) => string | null | undefined
  /**
   * Stacks the overlay among the page's own layers, so that those can lie above it.
   * @default none: the overlay is in the top layer, above everything
   */
  zIndex?: number
  /**
   * Takes marks out of the rendered text and keeps the fields editable, for layouts that marks
   * disturb, such as `letter-spacing` and `text-wrap: balance`.
   * @default false
   */
  stripMarks?: boolean
  /**
   * Keeps marks off the clipboard.
   * @default true
   */
  cleanCopy?: boolean
  /**
   * The site's own controls, which the overlay shows on fields.
   * @default none
   */
  plugins?: readonly OverlayPlugin[]
  /**
   * Where text is typed: in the page's own text, or in a box beside it.
   * @default 'in-place'
   */
  editor?: 'in-place' | 'popover'
  /**
   * Further formats of rich text. They are tried before the built-in ones.
   * @default Portable Text, Lexical and ProseMirror only
   */
  richTextFormats?: readonly RichTextFormat[]
  /**
   * Values to find in a page that has no marks, besides those in `data-edit-sources` scripts.
   * @default none
   */
  sources?: Sources | SourceDocuments
  /**
   * Where documents are loaded and saved when the page is in no studio, such as `restSource`.
   * @default none: editing in the page takes a studio
   */
  documents?: DocumentSource
  /** With `documents`: the editor has pressed Done, all is saved, and the overlay has stopped. */
  onLeave?: () => void
  /**
   * Translations, by name.
   * @default English
   */
  words?: Words
}
