import type { RichTextWord } from './editing/rich-text/words.js'
import type { EditingWord } from './editing/words.js'
import type { BarWord } from './no-studio/words.js'

/** What the overlay says. `{name}` stands for a value. */
const DEFAULT_WORDS = {
  /** The label of a field whose titles are unknown. */
  openIn: 'Open in {origin}',
  /** The label of a field with no `origin` either. */
  open: 'Edit',
  /** The placeholder of an empty field. */
  empty: '{title} (empty)',
  /** The label of a text that could be several fields. */
  choose: 'Choose the field',
  menu: 'More actions',
  /** The way up from a field to the item around it, and that item's title if it has none. */
  selectParent: 'Select {title}',
  item: 'Item',
  /** The name of the overlay's landmark. */
  region: 'Visual editing',
  /** The tab stop that leads to the fields. */
  browse: 'Browse editable fields',
  browseHelp: 'Arrow keys move between fields, Enter opens one, F2 edits it, Escape leaves',
  position: '{index} of {count}',
  noFields: 'No editable fields',
  enabled: 'Visual editing on',
  disabled: 'Visual editing off',
}

/** Translations, for the overlay and for editing in the page. */
export type Words = Partial<
  Record<keyof typeof DEFAULT_WORDS | EditingWord | BarWord | RichTextWord, string>
>

export type Say = (name: keyof typeof DEFAULT_WORDS, values?: Values) => string

export const sayWith =
  (options: { words?: Words }): Say =>
  (name, values) =>
    fillIn(options.words?.[name] ?? DEFAULT_WORDS[name], values)

export type Values = Record<string, string | number>

/** Puts each value where its `{name}` stands. */
export function fillIn(template: string, values: Values = {}): string {
  return template.replace(/{(\w+)}/g, (whole, name: string) => String(values[name] ?? whole))
}
