import type { EditingWord } from './editing/words.js'
import { fillIn, type Values } from './fill-in.js'

/** What the overlay says. `{name}` stands for a value. */
const DEFAULT_WORDS = {
  /** The label of a field whose titles are unknown. */
  openIn: 'Open in {origin}',
  /** The label of a field with no `origin` either. */
  open: 'Edit',
  menu: 'More actions',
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
export type Words = Partial<Record<keyof typeof DEFAULT_WORDS | EditingWord, string>>

export function say(
  words: Words | undefined,
  name: keyof typeof DEFAULT_WORDS,
  values?: Values,
): string {
  return fillIn(words?.[name] ?? DEFAULT_WORDS[name], values)
}
