/** While one of these is open, what lies outside it is inert, or dismisses it when clicked. */
export const DIALOG = ':modal,:popover-open,[aria-modal=true]'

/** These may close on a press outside them, without the browser knowing. */
export const ROLE_DIALOG = '[role=dialog],[role=alertdialog],[role=menu],[role=listbox]'
