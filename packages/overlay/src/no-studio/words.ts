export const barWords = {
  /** The name of the bar that shows where there is no studio. */
  bar: 'Editing',
  barHint: 'Double-click a text to edit it',
  barSaved: 'Saved',
  barBehind: 'Saved. This page shows older lists until it is built again',
  barSaving: 'Saving…',
  barOffline: 'Not saved yet. Trying again…',
  barRefused: 'An edit was not saved',
  barUndo: 'Undo',
  barRedo: 'Redo',
  barLeave: 'Done',
}

export type BarWord = keyof typeof barWords
