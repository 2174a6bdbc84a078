/** Whether the event is for a control of the site's, which has its own undo and its own dragging. */
export const isForControl = (event: Event) =>
  event
    .composedPath()
    .some(
      (target) => target instanceof Element && target.matches('input,select,textarea,:read-write'),
    )
