import { fillIn, type Values } from '../fill-in.js'
import type { EditingHost } from './editing-host.js'

/** What editing says, in English. `{name}` is filled in. */
const english = {
  save: 'Save',
  cancel: 'Cancel',
  close: 'Close',
  loading: 'Loading…',
  newLineHint: 'Shift+Enter for a new line',
  notANumber: 'Enter a number, such as 12 or 3.5.',
  readOnly: 'This field is read-only.',
  published: 'This is the published page. Switch to drafts to edit.',
  studioOnly: 'This can only be edited in the studio.',
  untitled: 'Content',
  gone: 'This content no longer exists.',
  listChanged: 'The list has changed. Try again when the page has refreshed.',
  saving: 'Saving…',
  unsaved: 'Unsaved changes',
  offline: 'Offline. Your changes will be saved when the connection is back.',
  refused: 'Not saved: {field}',
  retry: 'Try again',
  copy: 'Copy',
  discard: 'Discard',
  undone: 'Undone',
  redone: 'Redone',
  moveUp: 'Move up',
  moveDown: 'Move down',
  reorder: 'Reorder…',
  duplicate: 'Duplicate',
  insertBefore: 'Insert before…',
  insertAfter: 'Insert after…',
  remove: 'Remove',
  reorderHint: 'Arrow keys move, Enter drops, Escape cancels.',
  dropAt: 'Position {position} of {count}',
  moved: 'Moved to position {position} of {count}',
  notMoved: 'Not moved',
  inserted: 'Inserted',
  removed: 'Removed',
}

export type EditingWord = keyof typeof english

export function createSay(host: Pick<EditingHost, 'words'>) {
  return (word: EditingWord, values?: Values) => fillIn(host.words[word] ?? english[word], values)
}
