export const barWords = {
  /** The name of the bar that shows where there is no studio. */
  bar: 'Editing',
  barHint: 'Double-click a text to edit it',
  barSaved: 'Saved',
  barBehind: 'Saved. Some changes show after the next build',
  barOlder: 'Some earlier changes show after the next build',
  barSaving: 'Saving…',
  barOffline: 'Not saved yet. Trying again…',
  barRefused: 'An edit was not saved',
  barUndo: 'Undo',
  barRedo: 'Redo',
  barLeave: 'Done',
}

export type BarWord = keyof typeof barWords
